// For gantt.js: a fixed order A above the row of jobs, and a line from each job to itself.
// It is plots.order_comparison again, for an order that is being dragged.

function crossingPairs(first, second) {
  return first.flatMap((earlier, at) =>
    first.slice(at + 1)
      .filter((later) => second.indexOf(earlier) > second.indexOf(later))
      .map((later) => [earlier, later]));
}

const placesMoved = (first, second) => second.map((job, at) => Math.abs(first.indexOf(job) - at));

function drawCrossings(above, below, state, { order, picked }) {
  const first = state.reference, pairs = crossingPairs(first, order), moved = placesMoved(first, order);
  const colour = (job) => jobColour(state, job);
  above.replaceChildren();
  element(above, "div", "score", {
    role: "status",
    textContent: `Precedence distance ${pairs.length} · ` +
      `position distance ${moved.reduce((sum, places) => sum + places)}`,
  });
  const boxes = element(above, "div", "slots first");
  for (const job of first) {
    element(boxes, "span", "", { textContent: state.jobs[job] }).style.background = colour(job);
  }

  const draw = (parent, tag, attributes) => {
    const shape = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
    for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);
    return shape;
  };
  // Each line leaves its box a little off centre, or three could cross at one point.
  const x = (row, job) => (100 * (row.indexOf(job) + 0.15 + 0.7 * ((job ** 2 * 0.618 + 0.5) % 1))) / row.length;
  const many = pairs.length > 60, lines = draw(above, "svg", { class: many ? "many" : "" });
  for (const job of first) {
    const ends = { x1: `${x(first, job)}%`, y1: "0", x2: `${x(order, job)}%`, y2: "100%" };
    draw(lines, "line", { ...ends, stroke: job === picked ? "currentColor" : colour(job) });
  }
  for (const [one, other] of pairs) {
    const apart = (row) => Math.abs(x(row, one) - x(row, other));
    const down = apart(first) / (apart(first) + apart(order));
    const cx = `${(1 - down) * x(first, one) + down * x(order, one)}%`;
    const dot = draw(lines, "circle", { cx, cy: `${100 * down}%`, r: many ? 2.5 : 4 });
    draw(dot, "title", {}).textContent = `${state.jobs[one]} and ${state.jobs[other]} have changed places`;
  }
  below.replaceChildren();
  for (const places of moved) element(below, "b", "", { textContent: places });
}
