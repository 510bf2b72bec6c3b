// The browser's half of parts/plot.py. Plotly itself arrives once for the whole page.

const library = (globalThis.pfsplabLibrary ??= {});
library.script ??= new Promise((resolve) => (library.receive = resolve));
const early = (_, [script]) => library.receive(script);

// Running the script freezes the page for a moment, so it waits until a chart is needed.
function loadPlotly() {
  return (library.ready ??= library.script.then((script) => {
    library.arrived = true;
    const module = { exports: {} };
    const source = new TextDecoder().decode(script);
    new Function("module", "exports", "define", source)(module, module.exports);
    return module.exports;
  }));
}

// Plotly writes into what it is given. Arrays of values stay shared: it skips those it has seen.
function ownCopy(value) {
  if (Array.isArray(value)) return value[0]?.constructor === Object ? value.map(ownCopy) : value;
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, ownCopy(part)]));
}

const pointsOf = (event) =>
  (event?.points ?? []).map((point) => ({
    trace: point.data.name ?? "",
    index: point.pointNumber,
    x: point.x,
    y: point.y,
  }));

function mount(el, send) {
  const chart = el.appendChild(document.createElement("div"));
  const overlay = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  overlay.classList.add("pfsplab-overlay");
  let figure, fixedText, busy = false, stale = false, listening = false, width = 0, resets = 0;

  // After a reload the page has lost the library, and the kernel does not know.
  function askForLibrary() {
    if (library.arrived || performance.now() < library.askAgainAt) return;
    library.askAgainAt = performance.now() + 5000;
    send({ kind: "library" });
  }
  const asking = setInterval(() => (library.arrived ? clearInterval(asking) : askForLibrary()), 400);
  loadPlotly();

  function drawMoving() {
    if (stale) return; // the axes are about to change
    const plotted = chart.querySelector(".main-svg");
    if (plotted.nextSibling !== overlay) plotted.after(overlay); // under the legend and the hover labels
    drawOverlay(overlay, chart._fullLayout, figure.data.filter(isMoving));
  }

  // Plotly gets only as much of a moving trace as its axes and the legend need.
  const fixedTraces = () =>
    figure.data.map((trace) => {
      if (!isMoving(trace)) return trace;
      const kept = figure.layout.showlegend === false ? { xaxis: trace.xaxis, yaxis: trace.yaxis } : trace;
      return { ...kept, x: [null], y: [null], text: "", hovertext: "", textposition: undefined };
    });

  function listen() {
    listening = true;
    chart.on("plotly_afterplot", drawMoving);
    chart.on("plotly_relayouting", drawMoving); // during a pan
    // Plotly's own reset goes back to the axes of the first frame, not the latest.
    chart.on("plotly_doubleclick", () => setTimeout(() => (resets++, draw())));
    chart.on("plotly_click", (event) => send({ kind: "click", points: pointsOf(event) }));
    chart.on("plotly_selected", (event) => event && send({ kind: "select", points: pointsOf(event) }));
    chart.on("plotly_deselect", () => send({ kind: "select", points: [] }));
  }

  // Only the latest figure is drawn, and the page gets a rest as long as each drawing took.
  // A chart in a hidden tab has no width, and waits.
  async function draw() {
    stale = true;
    if (busy) return;
    busy = true;
    try {
      const Plotly = await loadPlotly();
      while (figure && stale && el.clientWidth) {
        stale = false;
        const began = performance.now(), isResized = listening && el.clientWidth !== width;
        const layout = { ...structuredClone(figure.layout), width: (width = el.clientWidth) };
        layout.uirevision &&= `${layout.uirevision} ${resets}`;
        const config = { displaylogo: false, showSendToCloud: false };
        await Plotly.react(chart, ownCopy(fixedTraces()), layout, config);
        // A legend that now needs fewer rows is placed by the old margin, on top of the data.
        if (isResized) await Plotly.redraw(chart);
        if (!listening) listen(), drawMoving();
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
  return {
    show(state) {
      figure = state;
      el.style.height = `${figure.layout.height}px`;
      const before = fixedText;
      fixedText = JSON.stringify([fixedTraces(), figure.layout]);
      if (fixedText !== before) draw();
      else if (listening) drawMoving();
    },
    receive: early,
    close() {
      resizes.disconnect();
      clearInterval(asking);
      loadPlotly().then((Plotly) => Plotly.purge(chart));
    },
  };
}
