// The browser's half of plot.py. Plotly itself arrives once, in the Library widget.

const library = (globalThis.pfsplabPlotly ??= {});
library.script ??= new Promise((resolve) => (library.receive = resolve));

function initialize({ model }) {
  if (model.get("script")) library.receive(model.get("script"));
}

// Running the script freezes the page for a moment, so it waits until the widgets have started.
function loadPlotly() {
  return (library.ready ??= library.script.then((script) => {
    const module = { exports: {} };
    const source = new TextDecoder().decode(script);
    new Function("module", "exports", "define", source)(module, module.exports);
    return module.exports;
  }));
}

async function render({ model, el }) {
  const carrier = await model.widget_manager.get_model(model.get("carrier_id"));
  const chart = el.appendChild(document.createElement("div"));
  el.style.minWidth = "0";
  let busy = false, stale = false, listening = false, width = 0;

  const points = (event) =>
    (event?.points ?? []).map((point) => ({
      trace: point.data.name ?? "",
      index: point.pointNumber,
      x: point.x,
      y: point.y,
    }));

  // Only the latest figure is drawn, and the page gets a rest as long as each drawing took.
  async function draw() {
    stale = true;
    if (busy) return;
    busy = true;
    const Plotly = await loadPlotly();
    try {
      while (stale && el.clientWidth) {
        stale = false;
        const began = performance.now();
        const { data = [], layout = {} } = JSON.parse(carrier.get("value"));
        layout.width = width = el.clientWidth;
        await Plotly.react(chart, data, layout, { displaylogo: false, showSendToCloud: false });
        if (!listening) {
          listening = true;
          chart.on("plotly_click", (event) => model.send({ kind: "click", points: points(event) }));
          chart.on("plotly_selected", (event) => {
            if (event) model.send({ kind: "select", points: points(event) });
          });
          chart.on("plotly_deselect", () => model.send({ kind: "select", points: [] }));
        }
        await new Promise((resolve) => setTimeout(resolve, performance.now() - began));
      }
    } finally {
      busy = false;
    }
  }

  const resizes = new ResizeObserver(() => {
    if (el.clientWidth && (stale || el.clientWidth !== width)) draw();
  });
  resizes.observe(el);
  carrier.on("change:value", draw);
  draw();
  return () => {
    resizes.disconnect();
    carrier.off("change:value", draw);
    loadPlotly().then((Plotly) => Plotly.purge(chart));
  };
}

export default { initialize, render };
