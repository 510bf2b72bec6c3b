// Plays a lab on a page with no kernel. See parts/recording.py for what was recorded.
// The views are the same scripts as in a notebook. This stands in for Python when they ask for a frame.

async function unpack(text) {
  const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

// `mounts` has the script of each part, or null for a part that is only text.
function playRecording(root, mounts, { controls, runs, first_frame, ending }) {
  const inputs = [...root.querySelectorAll("input")];
  const choiceOf = (input) => Number(input.type === "checkbox" ? input.checked : input.value);
  let run, frame = first_frame, latest = 0;

  const parts = [...root.querySelectorAll("[data-part]")].map((el, index) => {
    if (!mounts[index]) return { show: (text) => (el.innerHTML = text) };
    return mounts[index](el, ({ kind, number }) => kind === "frame" && answer(number, parts[index]));
  });

  function answer(number, asker) {
    if (number >= run.frames.length) return asker.receive?.({ reason: ending });
    frame = number;
    queueMicrotask(showFrame); // a view may ask while it is painting
  }

  function showFrame() {
    let states = run.base;
    for (const [path, value] of run.frames[frame]) states = replaced(states, path, value);
    states.forEach((state, index) => parts[index].show(state));
  }

  async function followControls() {
    const choices = inputs.map(choiceOf), request = ++latest;
    inputs.forEach((input, at) => {
      const readout = input.parentElement.querySelector("output");
      if (readout) readout.value = input.ariaValueText = controls[at][choices[at]];
    });
    const unpacked = await unpack(runs[choices]);
    if (request !== latest) return;
    run = unpacked;
    frame = Math.min(frame, run.frames.length - 1);
    showFrame();
  }

  for (const input of inputs) input.oninput = followControls;
  followControls();
}
