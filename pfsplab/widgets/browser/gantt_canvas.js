// Paints the bars of gantt.js. A canvas takes ten thousand of them at the screen's own rate.

const FONT = "12px system-ui, sans-serif";
const AXIS_HEIGHT = 20, RIGHT_MARGIN = 14, NARROWEST_LABEL = 16, WIDEST_LABEL = 120;
const HALF_BAR = 0.38; // of a row

// Whole numbers keep every digit.
const inUnits = (ticks, tick) => typeof ticks === "bigint" && Number.isSafeInteger(tick)
  ? ticks * BigInt(tick)
  : +(Number(ticks) * tick).toPrecision(12);
const asTime = (state, ticks) => inUnits(ticks, state.tick);
const asCost = (state, ticks) => inUnits(ticks, state.cost_tick);
const isDark = () => document.body.dataset.jpThemeLight === "false";
const jobColour = (state, job) => state.colours.jobs[job % state.colours.jobs.length];

// Where things are, in pixels.
function geometry(canvas, state, until) {
  const pen = canvas.getContext("2d");
  pen.font = FONT;
  const lanes = [state.release ? "release" : "", showsDueDates(state) ? "due" : ""];
  const label = Math.max(...[...state.machines, ...lanes].map((name) => pen.measureText(name).width));
  const left = 28 + Math.min(Math.max(label, NARROWEST_LABEL), WIDEST_LABEL);
  const width = canvas.clientWidth - left - RIGHT_MARGIN;
  const bottom = canvas.clientHeight - AXIS_HEIGHT;
  const [top, below] = lanes.map((name) => (name ? Math.min(30, Math.max(13, bottom / 7)) : 0));
  const row = (bottom - top - below) / state.machines.length;
  const x = (ticks) => left + (width * Number(ticks)) / until, y = (machine) => top + (machine + 0.5) * row;
  const ticksAt = (pixels) => ((pixels - left) * until) / width;
  return { left, width, top, bottom, row, lanes, until, x, y, ticksAt };
}

// `scene` holds the timetable's rows, the critical path, the picked job, the best cost, and
// start[job][machine] as it slides.
function paint(canvas, state, scene, at) {
  const ratio = devicePixelRatio, pen = canvas.getContext("2d");
  const width = Math.round(canvas.clientWidth * ratio), height = Math.round(canvas.clientHeight * ratio);
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  pen.reset();
  pen.scale(ratio, ratio);
  Object.assign(pen, { font: FONT, textAlign: "center", textBaseline: "middle" });
  const colours = state.colours[isDark() ? "dark" : "light"];
  paintAxes(pen, state, at, colours);
  if (state.setups || state.waiting === "blocking") paintPauses(pen, scene, at, colours);
  paintBars(pen, state, scene, at, colours);
  if (state.critical_path) paintPath(pen, state, scene, at, colours);
  paintDates(pen, state, scene, at, colours);
  if (state.objective !== "makespan") return; // other costs have no place on the time axis
  if (state.show_floor) paintMark(pen, at, state.floor, colours.floor, [7, 4]);
  if (scene.best !== null) paintMark(pen, at, scene.best, colours.best, [2, 3]);
}

function paintAxes(pen, state, at, colours) {
  const rough = (at.until * state.tick * 80) / at.width, power = 10 ** Math.floor(Math.log10(rough));
  const gap = (power * [1, 2, 5, 10].find((factor) => factor * power >= rough)) / state.tick;
  for (let ticks = 0; ticks <= at.until; ticks += gap) {
    pen.fillStyle = colours.grid;
    pen.fillRect(Math.round(at.x(ticks)), 0, 1, at.bottom);
    pen.fillStyle = colours.ink;
    const text = String(asTime(state, ticks)), half = pen.measureText(text).width / 2;
    if (at.x(ticks) + half < pen.canvas.clientWidth) pen.fillText(text, at.x(ticks), at.bottom + 10);
  }
  pen.save();
  pen.rotate(-Math.PI / 2);
  pen.fillText("machine", -at.bottom / 2, 8);
  pen.restore();
  pen.textAlign = "right";
  state.machines.forEach((name, machine) => {
    if (machine % Math.ceil(12 / at.row)) return;
    pen.fillText(shortened(pen, name, WIDEST_LABEL), at.left - 6, at.y(machine));
  });
  pen.fillText("time", at.left - 14, at.bottom + 10);
  pen.fillText(at.lanes[0], at.left - 8, 6);
  pen.fillText(at.lanes[1], at.left - 8, at.bottom - 6);
  pen.textAlign = "center";
}

function shortened(pen, text, most) {
  let kept = text.length;
  const cut = () => (kept < text.length ? `${text.slice(0, kept)}…` : text);
  while (pen.measureText(cut()).width > most) kept--;
  return cut();
}

// A setup is a thin bar, and blocked time is hatched. Both slide along with their job.
function paintPauses(pen, scene, at, colours) {
  const hatch = new OffscreenCanvas(5, 5).getContext("2d");
  hatch.fillStyle = colours.grey;
  for (let x = 0; x < 5; x++) hatch.fillRect(x, 4 - x, 1.3, 1);
  const hatched = pen.createPattern(hatch.canvas, "repeat");
  for (const { job, free, ready, start, finish, leave } of scene.rows) {
    start.forEach((begins, machine) => {
      const behind = at.x(scene.start[job][machine]) - at.x(begins);
      const fill = (style, from, to, half) => {
        pen.fillStyle = style;
        if (to > from) pen.fillRect(at.x(from) + behind, at.y(machine - half), at.x(to) - at.x(from), 2 * half * at.row);
      };
      fill(colours.grey, free[machine], ready[machine], HALF_BAR / 2.5);
      fill(hatched, finish[machine], leave[machine], HALF_BAR);
    });
  }
}

function paintBars(pen, state, scene, at, colours) {
  const outlined = new Set(scene.picked === null ? state.outlined : [scene.picked]);
  const height = 2 * HALF_BAR * at.row, last = (state.placed ?? Infinity) - 1;
  pen.font = height < 14 ? FONT.replace("12", "10") : FONT;
  const outlines = new Path2D(), late = new Path2D();
  scene.rows.forEach((row, position) => {
    const { job } = row, name = state.jobs[job], room = height < 9 ? Infinity : pen.measureText(name).width + 3;
    const isPaler = state.outlined.length && !outlined.has(job);
    state.ticks[job].forEach((duration, machine) => {
      const index = position * state.machines.length + machine;
      if (index > last) return;
      const left = at.x(scene.start[job][machine]), width = at.x(duration) - at.left;
      const bar = [left, at.y(machine) - height / 2, width > 3 ? width - 0.7 : width, height];
      pen.fillStyle = jobColour(state, job);
      pen.fillRect(...bar);
      pen.fillStyle = colours.veil;
      if (isPaler) pen.fillRect(...bar);
      if (outlined.has(job) || index === last) outlines.rect(...bar);
      if (machine === state.machines.length - 1 && showsDueDates(state) && isLate(state, row)) late.rect(...bar);
      if (width < room) return;
      pen.fillStyle = state.colours.label;
      pen.fillText(name, left + width / 2, at.y(machine));
    });
  });
  strokeOverBars(pen, outlines, 1.5, at, colours);
  Object.assign(pen, { strokeStyle: colours.late, lineWidth: height < 14 ? 1 : 2 }).stroke(late);
}

// A line under the critical operations, dropping where the path changes machine.
function paintPath(pen, state, scene, at, colours) {
  const line = new Path2D();
  for (const [position, machine] of scene.path) {
    const job = scene.order[position], start = scene.start[job][machine];
    line.lineTo(at.x(start), at.y(machine + HALF_BAR));
    line.lineTo(at.x(start + Number(state.ticks[job][machine])), at.y(machine + HALF_BAR));
  }
  strokeOverBars(pen, line, at.row < 16 ? 2 : 3.5, at, colours);
}

// The dark theme's ink is as pale as the bars, so there a line needs a dark edge to show.
function strokeOverBars(pen, line, width, at, colours) {
  const edge = at.row < 20 ? 0.75 : 1.5;
  if (isDark()) Object.assign(pen, { strokeStyle: colours.paper, lineWidth: width + 2 * edge }).stroke(line);
  Object.assign(pen, { strokeStyle: colours.ink, lineWidth: width }).stroke(line);
}

function paintMark(pen, at, ticks, colour, dashes) {
  Object.assign(pen, { strokeStyle: colour, lineWidth: 2 });
  pen.setLineDash(dashes);
  pen.beginPath();
  pen.moveTo(at.x(ticks), 0);
  pen.lineTo(at.x(ticks), at.bottom);
  pen.stroke();
}
