// The browser's half of plot.py. Plotly itself arrives once, in the Library widget.

const library = (globalThis.pfsplabPlotly ??= {});
library.ready ??= new Promise((resolve) => (library.resolve = resolve));

function initialize({ model }) {
  if (!model.get("script") || library.loaded) return;
  const module = { exports: {} };
  const source = new TextDecoder().decode(model.get("script"));
  new Function("module", "exports", "define", source)(module, module.exports);
  library.loaded = true;
  library.resolve(module.exports);
}

function render({ model, el }) {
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
    const Plotly = await library.ready;
    try {
      while (stale && el.clientWidth) {
        stale = false;
        const began = performance.now();
        const { data, layout } = JSON.parse(model.get("spec"));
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
  model.on("change:spec", draw);
  draw();
  return () => {
    resizes.disconnect();
    library.ready.then((Plotly) => Plotly.purge(chart));
  };
}

export default { initialize, render };
