// A canvas that repaints itself when it must, and a pen to paint with. See parts/canvas.py.
// Plotly takes 30 ms to redraw a chart. These pictures take two or three, so they can be animated.

const FONT_FAMILY = "system-ui, sans-serif";
const LINE_HEIGHT = 14;
const lessMotion = matchMedia("(prefers-reduced-motion)");

const clamp = (value, low, high) => Math.min(high, Math.max(low, value));
const mix = (from, to, share) => from + (to - from) * share;
const mixEach = (from, to, share) => from.map((value, at) => mix(value, to[at], share));
const eased = (share) => share * share * (3 - 2 * share);
const numberText = (value) => String(+value.toPrecision(10));

// How much of an animation has passed, from 0 to 1.
const progress = (began, milliseconds) =>
  lessMotion.matches ? 1 : clamp((performance.now() - began) / milliseconds, 0, 1);

function addElement(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function addRoot(el) {
  const root = addElement(el, "div", { className: "pfsplab-canvas tex2jax_ignore" });
  root.dataset.lmSuppressShortcuts = "true"; // or JupyterLab takes the keys
  return root;
}

// `paint(pen, state)` draws the whole picture, and returns true while it is still moving.
function addCanvas(parent, paint) {
  const element = addElement(parent, "canvas", { role: "img" });
  let state, request = 0;

  function repaint() {
    request ||= requestAnimationFrame(() => {
      request = 0;
      if (state && element.clientWidth && paint(new Pen(element, state.colours), state)) repaint();
    });
  }

  // JupyterLab hides the page for a frame when its theme changes, and nothing has a size then.
  const themes = new MutationObserver(() => requestAnimationFrame(() => requestAnimationFrame(repaint)));
  const sizes = new ResizeObserver(repaint);
  themes.observe(document.body, { attributeFilter: ["data-jp-theme-light"] });
  sizes.observe(element);
  return {
    element,
    repaint,
    show(next) {
      state = next;
      element.style.height = `${state.height}px`;
      element.ariaLabel = state.description;
      repaint();
    },
    close() {
      themes.disconnect();
      sizes.disconnect();
      state = null;
    },
  };
}

// From an axis's values to pixels. What lies beyond an end is drawn at that end. An axis with a
// `knee` is about linear within that far of its low end, and logarithmic beyond.
function scale({ low, high, knee }, from, to) {
  const bend = (value) => (knee ? Math.asinh((value - low) / knee) : value - low);
  return (value) => mix(from, to, bend(clamp(value, low, high)) / bend(high));
}

const titleOf = ({ title, knee }) => (knee ? `${title} (stretched)` : title);

// The corners of each shape, at a radius of 1.
const corners = (radii, turn = 0) =>
  radii.map((radius, at) => {
    const angle = 2 * Math.PI * (at / radii.length + turn);
    return [radius * Math.sin(angle), -radius * Math.cos(angle)];
  });
const SHAPES = {
  circle: corners(Array(24).fill(1)),
  square: corners(Array(4).fill(1.3), 1 / 8),
  diamond: corners(Array(4).fill(1.3)),
  star: corners(Array(5).fill([1.5, 0.62]).flat()),
};

// Where a label can stand, as a step across and down from its mark.
const SIDES = {
  centre: [0, 0], above: [0, -1], below: [0, 1], left: [-1, 0], right: [1, 0],
  aboveLeft: [-1, -1], aboveRight: [1, -1], belowLeft: [-1, 1], belowRight: [1, 1],
};

const overlap = (one, other) =>
  one.x < other.x + other.width && other.x < one.x + one.width &&
  one.y < other.y + other.height && other.y < one.y + one.height;

// Points are [x, y] and boxes {x, y, width, height}, in pixels from the top left.
class Pen {
  constructor(canvas, colours) {
    this.width = canvas.clientWidth;
    this.height = canvas.clientHeight;
    this.colours = colours[document.body.dataset.jpThemeLight === "false" ? "dark" : "light"];
    this.labels = canvas.labels = []; // the browser tests read these
    this.taken = []; // boxes that a label must keep clear of
    const [width, height] = [this.width, this.height].map((size) => Math.round(size * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.context = canvas.getContext("2d");
    this.context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    this.context.clearRect(0, 0, this.width, this.height);
  }

  // `colour` is a name from the state's colours, or any colour of CSS.
  use(colour, alpha = 1) {
    this.context.fillStyle = this.context.strokeStyle = this.colours[colour] ?? colour;
    this.context.globalAlpha = alpha;
    return this.context;
  }

  path(points) {
    this.context.beginPath();
    for (const [x, y] of points) this.context.lineTo(x, y);
  }

  stroke(colour, { width = 1, dash = [], alpha = 1 } = {}) {
    const context = Object.assign(this.use(colour, alpha), { lineWidth: width, lineJoin: "round" });
    context.setLineDash(dash);
    context.stroke();
  }

  line(points, colour, style) {
    this.path(points);
    this.stroke(colour, style);
  }

  arrow([x, y], [toX, toY], colour, style) {
    const angle = Math.atan2(toY - y, toX - x);
    const barb = (turn) => [toX - 8 * Math.cos(angle + turn), toY - 8 * Math.sin(angle + turn)];
    this.line([[x, y], [toX, toY]], colour, style);
    this.line([barb(0.45), [toX, toY], barb(-0.45)], colour, style);
  }

  area(points, colour, alpha) {
    this.path(points);
    this.use(colour, alpha).fill();
  }

  box({ x, y, width, height }, colour, alpha) {
    this.use(colour, alpha).fillRect(x, y, width, height);
  }

  outline({ x, y, width, height }, colour, style) {
    this.context.beginPath();
    this.context.rect(x, y, width, height);
    this.stroke(colour, style);
  }

  ring([x, y], radius, colour, style) {
    this.context.beginPath();
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
    this.stroke(colour, style);
  }

  dots(points, radius, colour, alpha) {
    const context = this.use(colour, alpha);
    for (const [x, y] of points) {
      context.beginPath();
      context.arc(x, y, radius, 0, 2 * Math.PI);
      context.fill();
    }
  }

  // One important point. It has a rim of paper, and labels keep off it.
  mark([x, y], shape, radius, colour, alpha = 1) {
    this.path(SHAPES[shape].map(([across, down]) => [x + radius * across, y + radius * down]));
    this.context.closePath();
    this.stroke("paper", { width: 3, alpha });
    this.use(colour, alpha).fill();
    this.taken.push({ x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius });
  }

  // Text that is part of a shape, such as a job's number in its box.
  write(text, [x, y], colour, { size = 12, bold = false, alpha = 1, halo = false } = {}) {
    const font = `${bold ? "bold" : ""} ${size}px ${FONT_FAMILY}`;
    Object.assign(this.context, { font, textAlign: "center", textBaseline: "middle" });
    if (halo) {
      Object.assign(this.use("paper", 0.85 * alpha), { lineWidth: 4 }).setLineDash([]);
      this.context.strokeText(text, x, y + 0.5);
    }
    this.use(colour, alpha).fillText(text, x, y + 0.5);
  }

  textWidth(text, { size = 12, bold = false } = {}) {
    this.context.font = `${bold ? "bold" : ""} ${size}px ${FONT_FAMILY}`;
    return this.context.measureText(text).width;
  }

  // Text beside a point, on the first of `sides` that is free. If none is, it tries farther out,
  // unless it is `optional`. So draw the marks first, and then the labels that matter most.
  label(text, [x, y], sides, { colour = "ink", gap = 0, optional = false, ...style } = {}) {
    const width = this.textWidth(text, style), height = LINE_HEIGHT;
    for (const away of optional ? [gap] : [gap, gap + 12, gap + 26]) {
      for (const [across, down] of sides.map((side) => SIDES[side])) {
        const reach = across && down ? 0.7 * away : away;
        const box = { width, height };
        box.x = clamp(x + across * (reach + width / 2) - width / 2, 0, this.width - width);
        box.y = clamp(y + down * (reach + height / 2) - height / 2, 0, this.height - height);
        if (this.taken.some((other) => overlap(box, other))) continue;
        this.write(text, [box.x + width / 2, box.y + height / 2], colour, { halo: true, ...style });
        this.taken.push({ ...box, x: box.x - 2, width: width + 4 });
        return this.labels.push({ text, ...box });
      }
    }
  }

  // Draws two axes within `panel`. Returns the plot's own box, and `place`, which turns values
  // into a point. An axis has a `title`, `ticks`, and what `scale` needs.
  axes(panel, across, up, { reversed = false, inset = 0 } = {}) {
    const left = panel.x + 24 + Math.max(...up.ticks.map((tick) => this.textWidth(numberText(tick))));
    const plot = { x: left, y: panel.y, width: panel.x + panel.width - left, height: panel.height - 34 };
    const right = plot.x + plot.width, bottom = plot.y + plot.height;
    const x = reversed ? scale(across, right - inset, left + 8) : scale(across, left + inset, right - 8);
    const y = scale(up, bottom - 18, plot.y + 6);
    const tick = { colour: "grey", gap: 3, size: 11, optional: true };
    this.line([[left, plot.y], [left, bottom], [right, bottom]], "pale");
    for (const value of up.ticks) {
      this.line([[left, y(value)], [right, y(value)]], "grid");
      this.label(numberText(value), [left, y(value)], ["left"], tick);
    }
    for (const value of across.ticks) {
      this.line([[x(value), bottom], [x(value), bottom + 3]], "pale");
      this.label(numberText(value), [x(value), bottom], ["below"], tick);
    }
    this.label(titleOf(across), [left + plot.width / 2, bottom + 26], ["centre"]);
    this.context.save();
    this.context.translate(panel.x + 8, plot.y + plot.height / 2);
    this.context.rotate(-Math.PI / 2);
    const fullTitle = `← better      ${titleOf(up)}`;
    this.write(this.textWidth(fullTitle) < plot.height ? fullTitle : up.title, [0, 0], "ink");
    this.context.restore();
    return { ...plot, right, bottom, place: (valueAcross, valueUp) => [x(valueAcross), y(valueUp)] };
  }

  // The lowest cost that is known, as a line across a plot.
  floor(plot, { cost, name }) {
    const [, y] = plot.place(0, cost);
    this.line([[plot.x, y], [plot.right, y]], "grey", { dash: [2, 3] });
    this.label(name, [plot.x + 2, y], ["belowRight"], { colour: "grey", gap: 4 });
  }

  // An order as a row of boxes. `look(job)` gives a box's colour, its text's colour and its text.
  order(jobs, { x, y, width, height }, look, alpha = 1) {
    const each = width / jobs.length, gap = each > 6 ? 1 : 0;
    jobs.forEach((job, position) => {
      const [colour, textColour, text] = look(job), left = x + position * each;
      this.box({ x: left, y, width: each - gap, height }, colour, alpha);
      if (each >= 13 && height >= 12 && 6 * text.length <= each) {
        this.write(text, [left + (each - gap) / 2, y + height / 2], textColour, { size: 10, alpha });
      }
    });
  }
}
