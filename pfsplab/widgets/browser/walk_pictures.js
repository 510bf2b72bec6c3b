// A walk from a parent, seen from the side and from above. Both WalkView and PopulationView use it.
//
// A scene has the `parent`, the `guide`, some `others` and `d_min`. Each point is a cost and a
// distance to the guide. From above, it also needs its distance from the parent.
// A walk has those as lists, an entry for each step, with its `operator` and the `child`'s step.

const AROUND = ["above", "below", "left", "right", "aboveLeft", "aboveRight", "belowLeft", "belowRight"];
const ROOM_PAST_GUIDE = 46; // pixels, so that d_min is seen to lie all round it

const stepsOf = ({ costs, distances, from_parent }) =>
  costs.map((cost, at) => ({ cost, distance: distances[at], from_parent: from_parent?.[at] }));

// `shown` is how many steps have been taken, and may be fractional.
function paintFromTheSide(pen, panel, scene, { walk, ghost, shown }) {
  const plot = pen.axes(panel, scene.across, scene.up, { reversed: true, inset: ROOM_PAST_GUIDE });
  const place = ({ distance, cost }) => plot.place(distance, cost);
  const [edge] = plot.place(scene.d_min ?? 0, 0), [guide] = place(scene.guide);
  if (scene.d_min) {
    const width = Math.min(plot.right, 2 * guide - edge) - edge;
    pen.box({ x: edge, y: plot.y, width, height: plot.height }, "MSMF", 0.12);
    pen.line([[edge, plot.y], [edge, plot.bottom]], "MSMF", { alpha: 0.6 });
  }
  if (scene.floor) pen.floor(plot, scene.floor);
  // A level line at the parent's cost: the child is better only if the walk dips under it.
  const [, level] = place(scene.parent);
  pen.line([[plot.x, level], [plot.right, level]], "ink", { alpha: 0.3 });
  paintWalk(pen, place, scene, { walk, ghost, shown });
  if (scene.d_min) nameThreshold(pen, scene, [edge, plot.y + 2], ["belowRight", "belowLeft"]);
  return place;
}

// Each point stands at its true distances from both the guide and the parent, like the apex of a
// triangle. So d_min is a circle, and a detour leads upward.
function paintFromAbove(pen, panel, scene, { walk, ghost, shown }) {
  const centre = [panel.x + 0.8 * panel.width, panel.y + 0.84 * panel.height];
  const pixelsPerUnit = Math.min(0.85 * panel.width, 1.3 * panel.height) / scene.across.high;
  const apart = scene.parent.distance;
  const place = ({ distance, from_parent }) => {
    const along = apart ? (distance ** 2 + apart ** 2 - from_parent ** 2) / (2 * apart) : 0;
    const up = Math.sqrt(Math.max(0, distance ** 2 - along ** 2));
    const x = clamp(centre[0] - pixelsPerUnit * along, panel.x + 4, panel.x + panel.width - 4);
    return [x, Math.max(centre[1] - pixelsPerUnit * up, panel.y + 4)];
  };
  pen.outline(panel, "grid");
  const radius = pixelsPerUnit * (scene.d_min ?? 0);
  pen.context.save();
  pen.context.clip(); // to the outline just drawn
  pen.dots([centre], radius, "MSMF", 0.12);
  pen.ring(centre, radius, "MSMF", { alpha: 0.6 });
  pen.context.restore();
  paintWalk(pen, place, scene, { walk, ghost, shown });
  const rim = [Math.max(centre[0] - radius, panel.x), centre[1] + 14];
  if (scene.d_min) nameThreshold(pen, scene, rim, [rim[0] > panel.x + 100 ? "belowLeft" : "belowRight"]);
  return place;
}

function nameThreshold(pen, scene, point, sides) {
  pen.label(`d_min = ${numberText(scene.d_min)}`, point, sides, { colour: "MSMF", gap: 4, bold: true });
}

function paintWalk(pen, place, scene, { walk, ghost, shown }) {
  const { radius, alpha } = scene.others.length > 60 ? { radius: 2.4, alpha: 0.3 } : { radius: 3.5, alpha: 0.6 };
  pen.dots(scene.others.map(place), radius, "grey", alpha);
  if (ghost) pen.line(stepsOf(ghost).map(place), ghost.operator, { alpha: 0.2 });

  const route = stepsOf(walk).map(place), whole = Math.floor(shown), last = route.length - 1;
  const walker = mixEach(route[whole], route[Math.min(whole + 1, last)], shown - whole);
  const style = { width: route.length > 400 ? 1 : 1.6 };
  pen.line([...route.slice(0, whole + 1), walker], walk.operator, style);
  const parent = place(scene.parent), guide = place(scene.guide);
  const guideColour = walk.operator === "local search" ? "grey" : "ink";
  if (last > 0) pen.mark(walker, "circle", shown < last ? 5 : 3.5, walk.operator);
  pen.mark(parent, "circle", 6, "ink");
  pen.mark(guide, "square", 6, guideColour);
  const hasChild = shown >= (walk.child || last); // a copy of the parent is known only at the end
  if (hasChild) pen.mark(route[walk.child], "star", 6.5, "child");

  const named = (name, cost) => (scene.with_costs ? `${name} ${numberText(cost)}` : name);
  const bold = { gap: 11, bold: true };
  pen.label(named("parent", scene.parent.cost), parent, ["left", ...AROUND], bold);
  pen.label(named("guide", scene.guide.cost), guide, ["below", ...AROUND], { ...bold, colour: guideColour });
  if (hasChild) {
    const name = named("child", walk.costs[walk.child]);
    pen.label(name, route[walk.child], ["below", ...AROUND], { ...bold, colour: "child" });
  }
  if (scene.with_end && shown >= last && last > 0) {
    pen.label("end", walker, AROUND, { gap: 6, colour: walk.operator, optional: true });
  }
}
