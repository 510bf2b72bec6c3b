// The browser's half of parts/lab.py. It draws nothing, and comes after typed_values.js.

const KERNEL_GONE = ["restarting", "autorestarting", "dead"];
const ignore = () => {};

function withParts(widget) {
  const parts = [...(widget.get("children") ?? []), widget.get("layout"), widget.get("style")];
  return [widget, ...parts.filter(Boolean).flatMap(withParts)];
}

// JupyterLab keeps a closed channel to the kernel, and through its handlers the widget and all it drew.
function dropHandlers(widget) {
  widget.comm?.on_msg(ignore);
  widget.comm?.on_close(ignore);
}

// The kernel closes the lab first, and then its parts.
function freeWhenClosed(lab) {
  lab.once("comm:close", () => {
    const [, ...parts] = withParts(lab);
    dropHandlers(lab);
    for (const part of parts) part.once("comm:close", () => dropHandlers(part));
  });
}

// Does what the kernel would have done by closing the lab.
function closeInPage(lab) {
  for (const widget of withParts(lab)) {
    widget.trigger("comm:close");
    widget.close(true);
  }
}

// A lab without its kernel leaves the page, which brings out the sentence that is saved beside it.
// ipywidgets notices a restart, but only the kernel's connection tells of a shutdown.
function closeWithKernel(lab, signal) {
  const kernel = lab.widget_manager.kernel;
  function check() {
    if (!lab.comm_live || kernel?.isDisposed || KERNEL_GONE.includes(kernel?.status)) closeInPage(lab);
  }

  lab.on("comm_live_update", check);
  kernel?.statusChanged?.connect(check);
  kernel?.disposed?.connect(check);
  signal.addEventListener("abort", () => {
    lab.off("comm_live_update", check);
    kernel?.statusChanged?.disconnect(check);
    kernel?.disposed?.disconnect(check);
  });
  setTimeout(() => signal.aborted || check()); // it may have gone while this script was loading
}

// Nothing, if the lab was closed before this script could start.
const labOf = (model) => model.widget_manager.get_model(model.get("owner_id")).catch(ignore);

async function render({ model, el }) {
  const lab = await labOf(model);
  if (!lab) return;
  const listening = new AbortController();
  takeTypedValues(el, lab.widget_manager, listening.signal);
  closeWithKernel(lab, listening.signal);
  return () => listening.abort();
}

export default {
  // Not in `render`: running a cell again takes its lab off the page before the lab is closed.
  initialize: ({ model }) => void labOf(model).then((lab) => lab && freeWhenClosed(lab)),
  render,
};
