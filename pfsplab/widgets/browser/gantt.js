// The browser's half of parts/gantt.py: a Gantt chart whose jobs can be dragged.
// It needs no answer from Python, so it also plays in the exported pages.

const SLIDE_MS = 45; // the bars cover two thirds of what is left of their way in this time
const MOST_SLIDING = 2000; // operations
const KEYS = "Drag a job, or use the keys: ← → move it, ↑ ↓ pick another.";

function element(parent, tag, className, more = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), { className }, more));
}

function mount(el, send) {
  const root = element(el, "div", "pfsplab-gantt tex2jax_ignore");
  root.dataset.lmSuppressShortcuts = "true"; // or JupyterLab takes the arrow keys
  const heading = element(root, "div", "heading");
  const score = element(heading, "span", "score", { role: "status" });
  const legend = element(heading, "span", "legend");
  const crossings = element(root, "div", "crossings");
  const strip = element(root, "div", "strip", { role: "toolbar", ariaLabel: KEYS });
  const placesRow = element(root, "div", "slots moved");
  const brackets = element(root, "div", "blocks");
  const canvas = element(root, "canvas", "", { role: "img" });
  const tip = element(root, "div", "tip", { hidden: true });

  const scene = { order: [], path: [], start: null, picked: null, best: null };
  let state, finish, at, drag, chips = [], until = 0, turn = 0, frame = 0, paintedAt = 0;

  function show(next) {
    const newShop = JSON.stringify([next.ticks, next.jobs]) !== JSON.stringify([state?.ticks, state?.jobs]);
    state = next;
    if (newShop) Object.assign(scene, { start: null, best: null }), (until = 0), (drag = null);
    if (newShop || state.movable !== chips.length > 0) makeChips();
    if (!state.movable) until = 0;
    scene.best = state.best && Math.min(state.best, scene.best ?? Infinity);
    root.style.height = `${state.height}px`;
    root.classList.toggle("movable", state.movable);
    root.classList.toggle("compared", Boolean(state.reference));
    for (const part of [crossings, placesRow]) part.style.display = state.reference ? "" : "none";
    // Python may still be answering an earlier move, which must not undo a later one.
    const upToDate = newShop || (!drag && state.turn >= turn);
    turn = Math.max(turn, state.turn);
    if (upToDate) scene.picked = state.picked;
    layOut(upToDate ? state.order : scene.order);
  }

  function makeChips() {
    strip.replaceChildren();
    chips = (state.movable ? state.jobs : []).map((name, job) => {
      const chip = element(strip, "button", "chip", { textContent: name, title: name });
      chip.style.background = state.colours.jobs[job % state.colours.jobs.length];
      chip.style.width = `calc(${100 / state.jobs.length}% - ${state.jobs.length > 60 ? 0 : 2}px)`;
      chip.onpointerdown = (event) => grab(event, job, slotsOfStrip());
      chip.onkeydown = (event) => pressKey(event, job);
      return chip;
    });
  }

  function layOut(order) {
    finish = finishTimes(state.ticks, order);
    const makespan = finish.at(-1).at(-1);
    Object.assign(scene, { order, path: criticalPath(finish) });
    if (scene.best) scene.best = Math.min(scene.best, makespan);
    // While jobs can be moved the axis only grows, so that a shorter schedule looks shorter.
    until = Math.max(until || makespan * (state.movable ? 1.12 : 0), 1.01 * state.until, 1.01 * makespan, 1);
    root.dataset.order = order;
    describe(makespan);
    placeChips();
    if (state.reference) drawCrossings(crossings, placesRow, state, scene);
    frame ||= requestAnimationFrame(slide);
  }

  const isCrowded = () => strip.clientWidth < 24 * chips.length;

  function describe(makespan) {
    const isOptimal = state.floor !== null && makespan <= state.floor;
    score.replaceChildren(state.title);
    if (state.placed === null) {
      score.append(state.title ? ": makespan " : "Makespan ");
      element(score, "b", "", { textContent: asTime(state, makespan) });
    }
    if (isCrowded() && scene.picked !== null) {
      score.append(` · job ${state.jobs[scene.picked]} at position ${scene.order.indexOf(scene.picked)}`);
    }
    if (isOptimal) element(score, "b", "optimal", { textContent: "✓ Optimal: no order is shorter" });
    canvas.ariaLabel = `Gantt chart. ${score.textContent}`;
    legend.replaceChildren();
    const entry = (kind, textContent) => element(legend, "span", kind, { textContent });
    if (scene.best) entry("best", `your best: ${asTime(state, scene.best)}`);
    if (state.show_floor) entry("floor", `no order can beat ${asTime(state, state.floor)}`);
    if (state.critical_path) entry("path", "critical path");
  }

  function placeChips() {
    const share = (positions) => `${(100 * positions) / scene.order.length}%`;
    strip.classList.toggle("crowded", isCrowded());
    strip.classList.toggle("nameless", strip.clientWidth < 14 * chips.length);
    if (state.movable) {
      scene.order.forEach((job, position) => {
        const chip = chips[job];
        chip.style.left = share(position);
        chip.ariaLabel = `${state.jobs[job]}, position ${position}`;
        chip.ariaPressed = job === scene.picked;
        chip.tabIndex = job === (scene.picked ?? scene.order[0]) ? 0 : -1;
      });
    }
    brackets.hidden = !state.blocks;
    brackets.replaceChildren();
    for (const [first, last, machine] of state.blocks ? criticalBlocks(scene.path) : []) {
      const name = state.machines[machine], title = `critical block on machine ${name}`;
      const textContent = (last - first) / scene.order.length > 0.11 ? `block on ${name}` : name;
      const { style } = element(brackets, "div", "", { textContent, title });
      Object.assign(style, { left: share(first + 0.52), width: share(last - first - 0.04) });
    }
  }

  function slide(now) {
    frame = 0;
    if (!canvas.clientWidth) return void (scene.start = null); // in a hidden tab
    const slides = scene.start && state.movable && finish.length * finish[0].length <= MOST_SLIDING &&
      !matchMedia("(prefers-reduced-motion)").matches;
    const kept = slides ? Math.exp(-Math.min(now - paintedAt, 34) / SLIDE_MS) : 0;
    const start = [];
    let farthest = 0;
    scene.order.forEach((job, position) => {
      start[job] = finish[position].map((end, machine) => {
        const goal = end - state.ticks[job][machine];
        const behind = kept && kept * (scene.start[job][machine] - goal);
        farthest = Math.max(farthest, Math.abs(behind));
        return goal + behind;
      });
    });
    (scene.start = start), (paintedAt = now), (at = geometry(canvas, state, until));
    paint(canvas, state, scene, at);
    if (farthest > until / 5000) frame = requestAnimationFrame(slide);
  }

  function tell(order, picked) {
    // A mere pick carries no order: Python may have a newer one on its way.
    send({ kind: "move", order: order === scene.order ? null : order, picked, turn: ++turn });
    scene.picked = picked;
    layOut(order);
  }

  // A drag has a slot for each position: `middles()` gives their places on the screen.
  function slotsOfStrip() {
    const { left, width } = strip.getBoundingClientRect();
    return () => scene.order.map((_, at) => left + (width * (at + 0.5)) / scene.order.length);
  }

  function slotsOfBar(job, machine) {
    const ends = finishAtEachTarget(state.ticks, scene.order, job, machine);
    const { left } = canvas.getBoundingClientRect();
    return () => ends.map((end) => left + at.x(end - state.ticks[job][machine] / 2));
  }

  function grab(event, job, middles) {
    if (event.button || drag) return;
    event.preventDefault();
    event.target.setPointerCapture(event.pointerId);
    const offset = event.clientX - middles()[scene.order.indexOf(job)];
    drag = { job, middles, offset, by: event.pointerId, ofChip: event.target !== canvas };
    chips[job].focus({ preventScroll: true });
    tip.hidden = true;
    tell(scene.order, job);
  }

  root.onpointermove = (event) => {
    if (!drag) return hover(event);
    if (event.pointerId !== drag.by) return;
    const middles = drag.middles(), source = scene.order.indexOf(drag.job);
    const x = Math.min(Math.max(event.clientX - drag.offset, middles[0]), middles.at(-1));
    const away = (position) => Math.abs(middles[position] - x);
    const target = middles.reduce((near, _, next) => (away(next) < away(near) ? next : near), source);
    if (drag.ofChip) {
      chips[drag.job].classList.add("held");
      chips[drag.job].style.translate = `${x - middles[target]}px`;
    }
    if (target !== source) tell(shifted(scene.order, drag.job, target), drag.job);
  };

  root.onlostpointercapture = (event) => {
    if (event.pointerId !== drag?.by) return;
    chips[drag.job].classList.remove("held");
    chips[drag.job].style.translate = "";
    drag = null;
    show(state);
    send({ kind: "drop" });
  };

  function pressKey(event, job) {
    const source = scene.order.indexOf(job), last = scene.order.length - 1;
    const target = { ArrowLeft: source - 1, ArrowRight: source + 1, Home: 0, End: last }[event.key];
    const other = { ArrowUp: source - 1, ArrowDown: source + 1 }[event.key];
    if (drag || (target ?? other) === undefined) return;
    event.preventDefault();
    if (target >= 0 && target <= last) tell(shifted(scene.order, job, target), job);
    else if (other in scene.order) tell(scene.order, scene.order[other]);
    else return;
    chips[scene.picked].focus({ preventScroll: true });
    send({ kind: "drop" });
  }

  // [position, machine] of the bar under the pointer, if there is one.
  function barAt({ target, offsetX, offsetY }) {
    if (target !== canvas || !at) return;
    const machine = Math.floor(offsetY / at.row), time = at.ticksAt(offsetX);
    const position = finish.findIndex((row) => row[machine] >= time);
    if (position < 0 || position * finish[0].length + machine >= (state.placed ?? Infinity)) return;
    const start = finish[position][machine] - state.ticks[scene.order[position]][machine];
    if (time >= start) return [position, machine, start];
  }

  canvas.onpointerdown = (event) => {
    const [position, machine] = barAt(event) ?? [], job = scene.order[position];
    if (state.movable && job !== undefined) grab(event, job, slotsOfBar(job, machine));
  };

  function hover(event) {
    const bar = barAt(event);
    tip.hidden = !bar;
    canvas.style.cursor = bar && state.movable ? "grab" : "";
    if (!bar) return;
    const [position, machine, start] = bar, end = finish[position][machine];
    tip.textContent =
      `job ${state.jobs[scene.order[position]]} on machine ${state.machines[machine]}\n` +
      `position ${position}, from ${asTime(state, start)} to ${asTime(state, end)}`;
    tip.style.left = `${Math.min(event.offsetX + 12, root.clientWidth - tip.offsetWidth)}px`;
    tip.style.top = `${Math.max(0, canvas.offsetTop + event.offsetY - tip.offsetHeight - 8)}px`;
  }
  root.onpointerleave = () => (tip.hidden = true);

  const repaint = () => state && layOut(scene.order);
  const watchers = [new ResizeObserver(repaint), new MutationObserver(repaint)];
  watchers[0].observe(canvas);
  watchers[1].observe(document.body, { attributeFilter: ["data-jp-theme-light"] });
  return { show, close: () => watchers.forEach((watcher) => watcher.disconnect()) };
}
