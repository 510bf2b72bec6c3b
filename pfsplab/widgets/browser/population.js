// Play, Step and Restart for the population. The page sets the pace: it asks for a generation,
// animates it at the screen's own rate, and then asks for the next.

const STEP_MS = 3200;
const FASTEST_MS = 380;
const QUICKENING = 0.82; // in Play, each generation takes this share of the last one's time

function mount(el, send) {
  const root = addRoot(el), toolbar = addElement(root, "div", { className: "pfsplab-toolbar" });
  const [play, step, restart] = ["Play", "Step", "Restart"].map((textContent) =>
    addElement(toolbar, "button", { textContent }));
  const caption = addElement(toolbar, "div", { className: "pfsplab-caption" });
  const canvas = addCanvas(root, paint);
  let state, before, notice = "";
  let playing = false, waiting = false, inView = true;
  let began = -Infinity, milliseconds = STEP_MS; // of the generation on show

  const momentNow = () => Math.min(1, (performance.now() - began) / milliseconds);

  function ask(number) {
    waiting = true;
    notice = "";
    send({ kind: "frame", number });
  }

  function setPlaying(value) {
    playing = value;
    play.textContent = playing ? "Pause" : "Play";
    caption.role = playing ? null : "status"; // a screen reader could not keep up
    canvas.repaint();
  }

  function show(next) {
    if (next.frame !== state?.frame) {
      const follows = waiting && next.frame === state.frame + 1;
      before = follows ? distancesAfter(state.breeding) : undefined;
      began = follows ? performance.now() : -Infinity;
      milliseconds = playing && follows ? Math.max(FASTEST_MS, QUICKENING * milliseconds) : STEP_MS;
      waiting = false;
    }
    state = next;
    canvas.show(state);
  }

  function distancesAfter({ members, child, walk }) {
    const all = [...members, { cost: child.cost, distance: walk.distances[walk.child] }];
    return new Map(all.map(({ cost, distance }) => [cost, distance]));
  }

  function paint(pen) {
    const moment = momentNow(), isAtRest = moment === 1 && !playing && !waiting;
    const preview = isAtRest ? state.preview : null;
    paintGeneration(pen, state, { moment: lessMotion.matches ? 1 : moment, before, preview: preview?.walk });
    narrate(moment, preview);
    if (playing && moment === 1 && !waiting && inView) ask(state.frame + 1);
    return moment < 1;
  }

  // At full speed there is no time to read, so the caption keeps to what lasts.
  function narrate(moment, preview) {
    const [heading, choice, outcome] = state.story, isFast = playing && milliseconds < STEP_MS / 3;
    let text = `${heading} ${choice}\n${moment >= STAGES.settle[0] ? outcome : " "}`;
    if (isFast) text = `${heading}\n${state.lately}`;
    if (preview) text = preview.story;
    if (notice) text = notice;
    if (caption.textContent !== text) caption.textContent = text;
  }

  play.onclick = () => {
    if (!playing && momentNow() === 1) [began, milliseconds] = [-Infinity, STEP_MS];
    notice = "";
    setPlaying(!playing);
  };
  step.onclick = () => {
    setPlaying(false);
    ask(state.frame + 1);
  };
  restart.onclick = () => {
    setPlaying(false);
    ask(0);
    waiting = false;
    began = -Infinity;
  };

  // A lab that has been scrolled away waits, and leaves the processor to the rest of the notebook.
  const sight = new IntersectionObserver((changes) => {
    inView = changes.at(-1).isIntersecting;
    canvas.repaint();
  });
  sight.observe(root);
  return {
    show,
    // No frame is coming: the lab was stopped, or has failed, or its recording has ended.
    receive({ reason = "" }) {
      [notice, waiting] = [reason, false];
      setPlaying(false);
    },
    close() {
      sight.disconnect();
      canvas.close();
    },
  };
}
