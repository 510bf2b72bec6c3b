// One generation of MSXF-GA, at any moment of its animation. See parts/population_view.py.

// When each stage begins and ends, as shares of the generation's time.
const STAGES = { select: [0, 0.16], walk: [0.2, 0.62], offer: [0.66, 0.82], settle: [0.84, 1] };
const HEADER_HEIGHT = 20, RECORD_HEIGHT = 60;
const ROLE_WIDTH = 58;
const SHADES = [[252, 244, 200], [214, 150, 190], [70, 50, 140]]; // from the first job to the last

const stage = (name, moment) => {
  const [begins, ends] = STAGES[name];
  return clamp((moment - begins) / (ends - begins), 0, 1);
};

const mixBoxes = (from, to, share) =>
  Object.fromEntries(Object.keys(from).map((key) => [key, mix(from[key], to[key], eased(share))]));

// A job's shade is its position in the best member, so a member like the best is a smooth ramp.
function shadedBy(best, names) {
  const looks = [];
  best.forEach((job, position) => {
    const along = (2 * position) / (best.length - 1 || 1), half = Math.min(1, Math.floor(along));
    const shade = mixEach(SHADES[half], SHADES[half + 1], along - half);
    looks[job] = [`rgb(${shade})`, along > 1.35 ? "white" : "label", names[job]];
  });
  return (job) => looks[job];
}

// `before` has each member's last distance, by its cost. `preview` is a walk to show instead.
function paintGeneration(pen, state, { moment, before, preview }) {
  const split = 0.5 * pen.width, height = pen.height - RECORD_HEIGHT - HEADER_HEIGHT;
  const valley = { x: split + 8, y: HEADER_HEIGHT, width: pen.width - split - 10, height };
  const star = paintValley(pen, valley, state, { moment, before, preview });
  paintRanks(pen, { x: 0, y: HEADER_HEIGHT, width: split, height: height - 4 }, state, moment, star);
  // The members belong to the real walk, so they fade behind a preview of another.
  if (preview) pen.box({ x: 0, y: 0, width: split, height: height + HEADER_HEIGHT }, "paper", 0.6);
  const record = { x: 0, y: pen.height - RECORD_HEIGHT, width: pen.width - 2, height: RECORD_HEIGHT };
  paintRecord(pen, record, state, moment);
}

// Returns where the child is.
function paintValley(pen, panel, state, { moment, before, preview }) {
  const { members, parent, guide, walk } = state.breeding;
  // Distances are to the guide, so every dot moves when a new guide is drawn.
  const points = members.map(({ cost, distance }) => {
    const was = before?.get(cost) ?? distance;
    return { cost, distance: mix(was, distance, eased(stage("select", moment))) };
  });
  const scene = { ...state.axes, d_min: state.d_min, parent: points[parent], guide: points[guide] };
  scene.others = points.filter((_, rank) => rank !== parent && rank !== guide);
  const walked = preview ?? walk, last = walked.costs.length - 1;
  const drawn = { walk: walked, ghost: preview && walk, shown: last * stage("walk", moment) };
  if (!stage("walk", moment)) {
    drawn.walk = { operator: walk.operator, costs: [scene.parent.cost], distances: [scene.parent.distance], child: 1 };
  }
  const name = `${preview ? "Preview: " : ""}${walked.operator} at T = ${numberText(walked.temperature)}`;
  pen.label(name, [panel.x, panel.y - 3], ["aboveRight"], { colour: walked.operator, bold: true });
  const corner = [panel.x + panel.width, panel.y - 3];
  pen.label("grey dots: the other members", corner, ["aboveLeft"], { colour: "grey", optional: true });
  const place = paintFromTheSide(pen, panel, scene, drawn);
  return place({ cost: walk.costs[walk.child], distance: walk.distances[walk.child] });
}

function paintRanks(pen, panel, state, moment, star) {
  const { members, parent, guide, child, walk } = state.breeding;
  const costWidth = 10 + pen.textWidth(numberText(members.at(-1).cost), { bold: true });
  const pitch = panel.height / (members.length + 2.2), out = members.length + 1.2; // the row of the loser
  const rowAt = (rank) => ({
    x: panel.x + ROLE_WIDTH,
    y: panel.y + rank * pitch,
    width: panel.width - ROLE_WIDTH - costWidth,
    height: pitch - 3,
  });
  const offered = stage("offer", moment), settled = stage("settle", moment);
  const gotIn = child.outcome === "inserted", isBest = gotIn && child.rank === 0 && settled > 0;
  const look = shadedBy(isBest ? child.order : members[0].order, state.jobs);

  function paintRow(member, box, { role, colour = "ink", alpha = 1, withCost = true, costColour }) {
    const middle = box.y + box.height / 2, bold = Boolean(role);
    pen.order(member.order, box, look, alpha);
    if (role) pen.outline({ ...box, x: box.x - 1, width: box.width + 1 }, colour, { width: 2.5 });
    if (!withCost) return;
    const cost = numberText(member.cost), beside = [box.x + box.width + costWidth / 2, middle];
    pen.write(cost, beside, costColour ?? colour, { bold: bold || Boolean(costColour), alpha });
    if (role) pen.write(role, [panel.x + ROLE_WIDTH / 2 - 3, middle], colour, { bold, halo: true });
  }

  const apart = Math.round(state.diversity[settled ? 1 : 0]);
  const header = `Members, best first: ${apart} apart on average`;
  pen.label(header, [rowAt(0).x, panel.y - 3], ["aboveRight"], { bold: true });
  members.forEach((member, rank) => {
    const isDropped = gotIn && rank === members.length - 1;
    const below = isDropped ? out : rank + (gotIn && rank >= child.rank);
    const style = { alpha: isDropped ? 1 - 0.65 * settled : 1 };
    if (rank === parent) style.role = "parent";
    if (rank === guide && stage("select", moment) > 0.4) style.role = "guide";
    if (rank === guide && walk.operator === "local search") style.colour = "grey";
    if (child.outcome === "duplicate" && rank === child.rank && offered === 1) style.costColour = "refused";
    paintRow(member, mixBoxes(rowAt(rank), rowAt(below), settled), style);
  });
  const cut = rowAt(members.length);
  pen.line([[panel.x, cut.y + 1], [panel.x + panel.width, cut.y + 1]], "pale", { dash: [4, 3] });
  if (!offered) return;

  // The child flies from the valley to the edge of its rank. It slides in, or bounces off.
  const wanted = rowAt(Math.min(child.rank, members.length - 1));
  const atStar = { x: star[0] - 10, y: star[1] - 2, width: 20, height: 4 };
  const atEdge = { ...wanted, x: wanted.x + wanted.width + costWidth };
  const box = settled ? mixBoxes(atEdge, gotIn ? wanted : rowAt(out), settled) : mixBoxes(atStar, atEdge, offered);
  if (!gotIn) box.x += 0.5 * wanted.width * Math.sin(Math.PI * settled) * (1 - settled);
  paintRow(child, box, { role: "child", colour: "child", withCost: settled === 1 });
  if (settled > 0.5) {
    const style = gotIn ? { colour: "grey" } : { colour: "refused", bold: true };
    pen.label(child.verdict, [cut.x, rowAt(out).y - 3], ["aboveRight"], style);
  }
}

// A column for each generation, in the row of the operator that made its child.
function paintRecord(pen, panel, { record, breeding }, moment) {
  const operators = ["MSXF", "MSMF", "local search"], pitch = 14, top = panel.y + panel.height - 3 * pitch;
  const left = panel.x + 8 + pen.textWidth("local search"), width = (panel.width - left) / record.room;
  operators.forEach((operator, row) => {
    const y = top + row * pitch;
    pen.box({ x: left, y, width: panel.width - left, height: pitch - 2 }, "grid", 0.4);
    pen.label(operator, [left, y + pitch / 2 - 1], ["left"], { colour: operator, gap: 4 });
  });
  const known = stage("settle", moment) > 0.5 ? record.children : record.children.slice(0, -1);
  known.forEach(([operator, gotIn], column) => {
    const box = { x: left + column * width, y: top + operators.indexOf(operator) * pitch, width: width - 1 };
    if (gotIn) pen.box({ ...box, height: pitch - 2 }, operator);
    else pen.box({ ...box, y: box.y + 4, height: 4 }, operator, 0.55);
  });
  const first = breeding.generation - record.children.length + 1;
  for (const [generation, change] of record.changes.toReversed()) {
    const x = left + (generation - first) * width - 0.5;
    pen.line([[x, top - 4], [x, top + 3 * pitch - 2]], "ink");
    pen.label(change, [x, top - 2], ["aboveRight"], { size: 11, bold: true, optional: true });
  }
  const key = { colour: "grey", size: 11, optional: true };
  const ofMarks = "Below, each child so far. Tall: it got in. Flat: it was refused.";
  pen.label(ofMarks, [panel.width, top - 2], ["aboveLeft"], key);
  const ofShades = "Above, jobs are light if early in the best member, and dark if late.";
  pen.label(ofShades, [panel.x + ROLE_WIDTH, top - 2], ["aboveRight"], key);
}
