// The scatter of local optima. See parts/valley_view.py for the state.
// The cloud before stays as a ghost, and the dots fly from there to their new places.

const FLIGHT_MS = 450;
const SEEN_MS = 700; // a cloud that the slider only passed through does not become the ghost
const REACH = 14; // pixels, from the pointer to a dot
const SHORTEST_DRAG = 6;

const average = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const centreOf = (cloud) => [average(cloud.distances), average(cloud.costs)];

function mount(el, send) {
  const canvas = addCanvas(addRoot(el), paint), { element } = canvas;
  let state, ghost, picked, hovered, drag, shownAt = 0;
  let points = [], flewFrom = []; // in pixels

  function show(next) {
    if (next.cloud.sample !== state?.cloud.sample) {
      const wasSeen = state && (state.cloud.finished || performance.now() - shownAt > SEEN_MS);
      if (wasSeen) ghost = state.cloud;
      flewFrom = points;
      shownAt = performance.now();
    }
    if (next.comparable !== state?.comparable) ghost = undefined;
    if (next.cloud !== state?.cloud) hovered = undefined;
    state = next;
    picked = state.picked;
    canvas.show(state);
  }

  function paint(pen, { cloud, across, up }) {
    const plot = pen.axes({ x: 0, y: 4, width: pen.width - 6, height: pen.height - 4 }, across, up);
    const placesOf = ({ distances, costs }) => costs.map((cost, row) => plot.place(distances[row], cost));
    const [random] = plot.place(state.random_distance, 0);
    pen.line([[random, plot.y], [random, plot.bottom]], "grey", { dash: [5, 4] });
    pen.floor(plot, state.floor);
    if (ghost) pen.dots(placesOf(ghost), 2.2, "grey", 0.22);

    // The optima of two samples are not the same ones. Each flies from the one of like rank.
    const flown = flewFrom.length ? eased(progress(shownAt, FLIGHT_MS)) : 1;
    const origin = (row) => flewFrom[Math.floor((row * flewFrom.length) / cloud.costs.length)];
    points = placesOf(cloud).map((point, row) => (flown < 1 ? mixEach(origin(row), point, flown) : point));
    element.points = points; // the browser tests click on these
    const isSelected = new Set(state.selected);
    pen.dots(points.filter((_, row) => !isSelected.has(row)), 2.4, "cloud", 0.5);
    pen.dots(state.selected.map((row) => points[row]), 2.8, "selected", 0.9);
    for (const point of points.slice(0, cloud.n_best)) pen.mark(point, "diamond", cloud.n_best < 20 ? 5 : 3, "best");

    const centre = plot.place(...centreOf(cloud)), before = ghost && plot.place(...centreOf(ghost));
    if (before && Math.hypot(centre[0] - before[0], centre[1] - before[1]) > 20) {
      pen.arrow(before, mixEach(before, centre, 0.85 * flown), "ink", { width: 1.5 });
    }
    if (picked !== null) pen.ring(points[picked], 7, "ink", { width: 2.5 });

    if (hovered !== undefined) {
      const text = `${state.objective} ${numberText(cloud.costs[hovered])}, distance ${cloud.distances[hovered]}`;
      pen.mark(points[hovered], "circle", 4, "ink");
      pen.label(text, points[hovered], ["above", "below", "left", "right"], { gap: 9 });
    }
    const apart = `random orders are ${+state.random_distance.toPrecision(3)} apart`;
    const grey = { colour: "grey", gap: 1 };
    const fitsAtTheFoot = pen.label(apart, [random - 2, plot.bottom], ["aboveLeft"], { ...grey, optional: true });
    if (!fitsAtTheFoot) pen.label(apart, [random - 2, plot.y + 24], ["belowLeft"], grey);
    const offTheTop = cloud.costs.filter((cost) => cost > up.high).length;
    if (offTheTop) pen.label(`↑ off the top: ${offTheTop}`, [plot.x + 4, plot.y], ["belowRight"], { colour: "cloud" });
    nameCloud(pen, plot, cloud, cloud.name, "left", { colour: "cloud", bold: true, size: 14 });
    const freeSide = ghost && before[0] > centre[0] ? "right" : "left";
    if (ghost) nameCloud(pen, plot, ghost, `before: ${ghost.name}`, freeSide, { colour: "grey" });
    if (drag?.box) pen.outline(drag.box, "ink", { dash: [3, 3] });
    return flown < 1;
  }

  // A cloud slopes up to the right, so at the height of its centre its right edge is not far out.
  function nameCloud(pen, plot, cloud, name, side, style) {
    const distances = cloud.distances.toSorted((one, other) => one - other);
    const edge = distances[Math.floor(distances.length * (side === "left" ? 0.01 : 0.7))];
    const beside = plot.place(edge, centreOf(cloud)[1]);
    pen.label(name, beside, [side, "aboveLeft", "belowLeft", "above"], { gap: 14, ...style });
  }

  function nearest({ offsetX, offsetY }) {
    const gaps = points.map(([x, y]) => Math.hypot(x - offsetX, y - offsetY)), least = Math.min(...gaps);
    return least <= REACH ? gaps.indexOf(least) : undefined;
  }

  // The ring moves at once, and the rest of the lab follows when the answer comes.
  function pick(row) {
    picked = row;
    send({ kind: "frame", number: row, edition: state.cloud.edition });
  }

  element.tabIndex = 0;
  element.onpointerdown = (event) => {
    if (event.button !== 0) return;
    drag = { x: event.offsetX, y: event.offsetY };
    element.setPointerCapture(event.pointerId);
  };
  element.onpointermove = (event) => {
    const { offsetX: x, offsetY: y } = event, before = hovered;
    if (drag && state.selectable && Math.hypot(x - drag.x, y - drag.y) > SHORTEST_DRAG) {
      const size = { width: Math.abs(x - drag.x), height: Math.abs(y - drag.y) };
      drag.box = { x: Math.min(x, drag.x), y: Math.min(y, drag.y), ...size };
    }
    hovered = drag?.box ? undefined : nearest(event);
    element.style.cursor = hovered === undefined ? "" : "pointer";
    if (drag || hovered !== before) canvas.repaint();
  };
  element.onpointerup = (event) => {
    if (drag?.box) {
      const isInside = ([x, y]) => overlap({ x, y, width: 0, height: 0 }, drag.box);
      const rows = [...points.keys()].filter((row) => isInside(points[row]));
      send({ kind: "select", rows, edition: state.cloud.edition });
    } else if (drag && nearest(event) !== undefined) {
      pick(nearest(event));
    }
    drag = undefined;
    canvas.repaint();
  };
  element.onpointerleave = element.onpointercancel = () => {
    drag = hovered = undefined;
    canvas.repaint();
  };
  element.onkeydown = (event) => {
    const step = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1, Home: -Infinity, End: Infinity }[event.key];
    if (!step || !points.length) return;
    event.preventDefault();
    pick(clamp((picked ?? 0) + step, 0, points.length - 1));
    canvas.repaint();
  };
  return { show, close: canvas.close };
}
