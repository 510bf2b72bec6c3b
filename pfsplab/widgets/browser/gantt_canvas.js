// Paints the bars of gantt.js. A canvas takes ten thousand of them at the screen's own rate.

const FONT = "12px system-ui, sans-serif";
const AXIS_HEIGHT = 34, RIGHT_MARGIN = 14, WIDEST_LABEL = 120;
const HALF_BAR = 0.38; // of a row

const asTime = (state, ticks) => +(ticks * state.tick).toPrecision(12);

// Where things are, in pixels.
function geometry(canvas, state, until) {
  const pen = canvas.getContext("2d");
  pen.font = FONT;
  const label = Math.max(...state.machines.map((name) => pen.measureText(name).width));
  const left = 28 + Math.min(label, WIDEST_LABEL), width = canvas.clientWidth - left - RIGHT_MARGIN;
  const bottom = canvas.clientHeight - AXIS_HEIGHT, row = bottom / state.machines.length;
  const x = (ticks) => left + (width * ticks) / until;
  const ticksAt = (pixels) => ((pixels - left) * until) / width;
  return { left, width, bottom, row, until, x, ticksAt, y: (machine) => (machine + 0.5) * row };
}

// `scene` holds the order, the critical path, the picked job, and start[job][machine] as it slides.
function paint(canvas, state, scene, at) {
  const ratio = devicePixelRatio, pen = canvas.getContext("2d");
  const width = Math.round(canvas.clientWidth * ratio), height = Math.round(canvas.clientHeight * ratio);
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  pen.reset();
  pen.scale(ratio, ratio);
  Object.assign(pen, { font: FONT, textAlign: "center", textBaseline: "middle" });
  const colours = state.colours[document.body.dataset.jpThemeLight === "false" ? "dark" : "light"];
  paintAxes(pen, state, at, colours);
  paintBars(pen, state, scene, at, colours);
  if (state.critical_path) paintPath(pen, state, scene, at, colours);
  if (state.show_floor) paintMark(pen, at, state.floor, colours.floor, [7, 4]);
  if (scene.best) paintMark(pen, at, scene.best, colours.best, [2, 3]);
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
  pen.fillText("time", at.left + at.width / 2, at.bottom + 26);
  pen.save();
  pen.rotate(-Math.PI / 2);
  pen.fillText("machine", -at.bottom / 2, 8);
  pen.restore();
  pen.textAlign = "right";
  state.machines.forEach((name, machine) => {
    if (machine % Math.ceil(13 / at.row)) return;
    pen.fillText(shortened(pen, name, WIDEST_LABEL), at.left - 6, at.y(machine));
  });
  pen.textAlign = "center";
}

function shortened(pen, text, most) {
  let kept = text.length;
  const cut = () => (kept < text.length ? `${text.slice(0, kept)}…` : text);
  while (pen.measureText(cut()).width > most) kept--;
  return cut();
}

function paintBars(pen, state, scene, at, colours) {
  const outlined = new Set(scene.picked === null ? state.outlined : [scene.picked]);
  const height = 2 * HALF_BAR * at.row, last = (state.placed ?? Infinity) - 1;
  Object.assign(pen, { strokeStyle: colours.ink, lineWidth: 1.5 });
  pen.font = height < 14 ? FONT.replace("12", "10") : FONT;
  const outlines = new Path2D();
  scene.order.forEach((job, position) => {
    const name = state.jobs[job], room = height < 9 ? Infinity : pen.measureText(name).width + 3;
    const isPaler = state.outlined.length && !outlined.has(job);
    state.ticks[job].forEach((duration, machine) => {
      const index = position * state.machines.length + machine;
      if (index > last) return;
      const left = at.x(scene.start[job][machine]), width = at.x(duration) - at.left;
      const bar = [left, at.y(machine) - height / 2, width > 3 ? width - 0.7 : width, height];
      pen.fillStyle = state.colours.jobs[job % state.colours.jobs.length];
      pen.fillRect(...bar);
      pen.fillStyle = colours.veil;
      if (isPaler) pen.fillRect(...bar);
      if (outlined.has(job) || index === last) outlines.rect(...bar);
      if (width < room) return;
      pen.fillStyle = state.colours.label;
      pen.fillText(name, left + width / 2, at.y(machine));
    });
  });
  pen.stroke(outlines);
}

// A line under the critical operations, dropping where the path changes machine.
function paintPath(pen, state, scene, at, colours) {
  pen.beginPath();
  for (const [position, machine] of scene.path) {
    const job = scene.order[position], start = scene.start[job][machine];
    pen.lineTo(at.x(start), at.y(machine + HALF_BAR));
    pen.lineTo(at.x(start + state.ticks[job][machine]), at.y(machine + HALF_BAR));
  }
  Object.assign(pen, { strokeStyle: colours.ink, lineWidth: at.row < 16 ? 2 : 3.5 });
  pen.stroke();
}

function paintMark(pen, at, ticks, colour, dashes) {
  Object.assign(pen, { strokeStyle: colour, lineWidth: 2 });
  pen.setLineDash(dashes);
  pen.beginPath();
  pen.moveTo(at.x(ticks), 0);
  pen.lineTo(at.x(ticks), at.bottom);
  pen.stroke();
}
