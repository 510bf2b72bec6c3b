// Sends what is typed into a slider's readout to parts/controls.py, which takes or refuses it.
// ipywidgets alone ignores it on a slider with a list of notches, and reads "12x" as 12 on the rest.

const SLIDER_CLASS = /pfsplab-slider-(\w+)/; // ends in the id of the slider's model

function valueText(slider) {
  const labels = slider.get("_options_labels");
  return labels ? labels[slider.get("index")] : slider.readout_formatter(slider.get("value"));
}

// So that the next keys replace the value, and do not add to it.
function selectIfFocused(readout) {
  if (document.activeElement === readout) getSelection().selectAllChildren(readout);
}

function showValue(readout, slider) {
  readout.textContent = valueText(slider);
  selectIfFocused(readout);
}

function submit(readout, slider) {
  if (readout.textContent === valueText(slider)) return;
  slider.once("msg:custom", () => showValue(readout, slider));
  slider.send({ typed: readout.textContent }, {});
}

// Serves the sliders in the lab that `el` is a child of, until `signal` aborts.
function takeTypedValues(el, manager, signal) {
  async function handle(event) {
    const readout = event.target;
    if (!readout.matches?.(".widget-readout") || !el.parentElement?.contains(readout)) return;
    const id = readout.parentElement.className.match(SLIDER_CLASS)?.[1];
    if (!id || (event.type === "keydown" && !["Enter", "Escape"].includes(event.key))) return;
    if (event.type === "focus") return void setTimeout(selectIfFocused, 0, readout); // after the click
    event.preventDefault();
    event.stopPropagation();
    const slider = await manager.get_model(id);
    if (event.key === "Escape") showValue(readout, slider);
    else submit(readout, slider);
  }

  for (const type of ["focus", "keydown", "blur"]) {
    document.addEventListener(type, handle, { capture: true, signal });
  }
}
