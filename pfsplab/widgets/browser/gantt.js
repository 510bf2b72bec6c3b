// The browser's half of parts/gantt.py: a Gantt chart whose jobs can be dragged.
// It needs no answer from Python, so it also plays in the exported pages.

const SLIDE_MS = 45; // the bars cover two thirds of what is left of their way in this time
const MOST_SLIDING = 2000; // operations
const LETTER_WIDTH = 7; // pixels, with some to spare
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
  const marks = element(heading, "span", "legend marks");
  const crossings = element(root, "div", "crossings");
  const strip = element(root, "div", "strip", { role: "toolbar", ariaLabel: KEYS });
  const placesRow = element(root, "div", "slots moved");
  const brackets = element(root, "div", "blocks");
  const canvas = element(root, "canvas", "", { role: "img" });
  const tip = element(root, "div", "tip", { hidden: true });

  const scene = { order: [], rows: [], path: [], start: null, picked: null, best: null };
  let state, at, drag, chips = [], until = 0, turn = 0, frame = 0, paintedAt = 0;

  function show(next) {
    const outline = (shop) => JSON.stringify([shop?.ticks, shop?.jobs, shop?.release, shop?.movable]);
    const newShop = outline(next) !== outline(state);
    if (newShop || next.problem !== state.problem) scene.best = null;
    state = next;
    if (newShop) (scene.start = null), (until = 0), (drag = null);
    if (newShop) makeChips();
    if (!state.movable) until = 0;
    if (state.best === null) scene.best = null;
    else if (scene.best === null || BigInt(state.best) < scene.best) scene.best = BigInt(state.best);
    root.style.height = `${state.height}px`;
    root.classList.toggle("movable", state.movable);
    root.classList.toggle("compared", Boolean(state.reference));
    for (const part of [crossings, placesRow]) part.style.display = state.reference ? "" : "none";
    // Python may still be answering an earlier move, which must not undo a later one.
    const upToDate = newShop || !state.movable || (!drag && state.turn >= turn);
    turn = Math.max(turn, state.turn);
    if (upToDate) scene.picked = state.picked;
    layOut(upToDate ? state.order : scene.order);
  }

  function makeChips() {
    strip.replaceChildren();
    chips = (state.movable ? state.jobs : []).map((name, job) => {
      const chip = element(strip, "button", "chip", { textContent: name, title: name });
      chip.style.background = jobColour(state, job);
      chip.style.width = `calc(${100 / state.jobs.length}% - ${state.jobs.length > 60 ? 0 : 2}px)`;
      chip.onpointerdown = (event) => grab(event, job, slotsOfStrip());
      chip.onkeydown = (event) => pressKey(event, job);
      return chip;
    });
  }

  function layOut(order) {
    const rows = timetable(state, order), cost = costOf(state, rows);
    const path = state.critical_path || state.blocks ? criticalPath(rows.map((row) => row.finish)) : [];
    Object.assign(scene, { order, rows, path });
    if (scene.best !== null && cost < scene.best) scene.best = cost;
    const makespan = Number(rows.at(-1).finish.at(-1));
    const needed = 1.01 * Math.max(state.until, makespan, lastDueInView(state, makespan));
    // While jobs can be moved the axis only grows, so that a shorter schedule looks shorter.
    until = Math.max(until || makespan * (state.movable ? 1.12 : 0), needed, 1);
    root.dataset.order = order;
    describe(cost);
    listMarks();
    placeChips();
    if (state.reference) drawCrossings(crossings, placesRow, state, scene);
    frame ||= requestAnimationFrame(slide);
  }

  const isCrowded = () => strip.clientWidth < 24 * chips.length;

  function describe(cost) {
    const { title, objective, floor } = state, isTime = objective === "makespan";
    score.replaceChildren(title);
    if (state.placed === null) {
      score.append(title ? `: ${objective} ` : `${objective[0].toUpperCase()}${objective.slice(1)} `);
      element(score, "b", "", { textContent: asCost(state, cost) });
      if (!isTime) score.append(` (makespan ${asTime(state, scene.rows.at(-1).finish.at(-1))})`);
    }
    if (isCrowded() && scene.picked !== null) {
      score.append(` · job ${state.jobs[scene.picked]} at position ${scene.order.indexOf(scene.picked)}`);
    }
    if (floor !== null && cost <= BigInt(floor)) {
      element(score, "b", "optimal", { textContent: `✓ Optimal: no order is ${isTime ? "shorter" : "better"}` });
    }
    canvas.ariaLabel = `Gantt chart. ${score.textContent}`;
    legend.replaceChildren();
    const entry = (kind, textContent) => element(legend, "span", isTime ? kind : "unmarked", { textContent });
    if (scene.best !== null) entry("best", `your best: ${asCost(state, scene.best)}`);
    if (state.show_floor) entry("floor", `no order can beat ${asCost(state, BigInt(floor))}`);
    if (state.critical_path) entry("path", "critical path");
  }

  // These have a line of their own, so that the jobs stay put while the numbers above change.
  function listMarks() {
    marks.replaceChildren();
    const entry = (kind, textContent) => element(marks, "span", kind, { textContent });
    if (state.setups) entry("setup", "setup");
    if (state.waiting === "blocking") entry("blocked", "blocked");
    if (state.release) entry("release", "release date");
    if (!showsDueDates(state)) return;
    const late = scene.rows.filter((row) => isLate(state, row)).length;
    entry("due", "due date met");
    if (scene.order.some((job) => dueTicks(state, job) > until)) entry("later", "due later");
    entry("late", `missed: ${late} late job${late === 1 ? "" : "s"}`);
  }

  function placeChips() {
    const share = (positions) => `${(100 * positions) / scene.order.length}%`;
    strip.classList.toggle("crowded", isCrowded());
    strip.classList.toggle("nameless", strip.clientWidth < 14 * chips.length);
    if (state.movable) {
      scene.order.forEach((job, position) => {
        const chip = chips[job];
        chip.style.left = share(position);
        const late = chip.classList.toggle("late", isLate(state, scene.rows[position]));
        chip.ariaLabel = `${state.jobs[job]}, position ${position}${late ? ", late" : ""}`;
        chip.ariaPressed = job === scene.picked;
        chip.tabIndex = job === (scene.picked ?? scene.order[0]) ? 0 : -1;
      });
    }
    brackets.hidden = !state.blocks;
    brackets.replaceChildren();
    for (const [first, last, machine] of state.blocks ? criticalBlocks(scene.path) : []) {
      const name = state.machines[machine], title = `critical block on machine ${name}`;
      const room = (strip.clientWidth * (last - first)) / scene.order.length, label = `block on ${name}`;
      const textContent = room > LETTER_WIDTH * label.length ? label : name;
      const { style } = element(brackets, "div", "", { textContent, title });
      Object.assign(style, { left: share(first + 0.52), width: share(last - first - 0.04) });
    }
  }

  function slide(now) {
    frame = 0;
    if (!canvas.clientWidth) return void (scene.start = null); // in a hidden tab
    const slides = scene.start && state.movable && state.jobs.length * state.machines.length <= MOST_SLIDING &&
      !matchMedia("(prefers-reduced-motion)").matches;
    const kept = slides ? Math.exp(-Math.min(now - paintedAt, 34) / SLIDE_MS) : 0;
    const start = [];
    let farthest = 0;
    scene.rows.forEach(({ job, start: goals }) => {
      start[job] = goals.map(Number).map((goal, machine) => {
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
    const ends = finishAtEachTarget(state, scene.order, job, machine);
    const { left } = canvas.getBoundingClientRect();
    return () => ends.map((end) => left + at.x(Number(end) - state.ticks[job][machine] / 2));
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
    const x = Math.min(Math.max(event.clientX - drag.offset, Math.min(...middles)), Math.max(...middles));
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

  // [position, machine] of the operation under the pointer, or of its setup or blocked time.
  function barAt({ target, offsetX, offsetY }) {
    if (target !== canvas || !at) return;
    const machine = Math.floor((offsetY - at.top) / at.row), time = at.ticksAt(offsetX);
    const position = scene.rows.findIndex((row) => row.leave[machine] >= time);
    if (position < 0 || position * state.machines.length + machine >= (state.placed ?? Infinity)) return;
    const { free, ready, start } = scene.rows[position];
    if (time >= start[machine] || (time >= free[machine] && time < ready[machine])) return [position, machine];
  }

  canvas.onpointerdown = (event) => {
    const [position, machine] = barAt(event) ?? [], job = scene.order[position];
    if (state.movable && job !== undefined) grab(event, job, slotsOfBar(job, machine));
  };

  function aboutBar(position, machine) {
    const row = scene.rows[position], time = (part) => asTime(state, row[part][machine]);
    return [
      `job ${state.jobs[row.job]} on machine ${state.machines[machine]}`,
      `position ${position}, from ${time("start")} to ${time("finish")}`,
      row.ready[machine] > row.free[machine] && `setup from ${time("free")} to ${time("ready")}`,
      row.leave[machine] > row.finish[machine] && `blocked until ${time("leave")}`,
      state.release && releaseNote(state, row.job),
      showsDueDates(state) && dueNote(state, row),
    ].filter(Boolean);
  }

  function aboutDates({ target, offsetX, offsetY }) {
    if (target !== canvas || !at || !scene.start) return [];
    const lines = dateMarks(state, scene, at)
      .filter(({ x, y }) => Math.hypot(x - offsetX, y - offsetY) < 8)
      .map(({ job, note }) => `job ${state.jobs[job]}: ${note()}`);
    return lines.length > 5 ? [...lines.slice(0, 4), `and ${lines.length - 4} more`] : lines;
  }

  function hover(event) {
    const bar = barAt(event), lines = bar ? aboutBar(...bar) : aboutDates(event);
    tip.hidden = !lines.length;
    canvas.style.cursor = bar && state.movable ? "grab" : "";
    if (tip.hidden) return;
    tip.textContent = lines.join("\n");
    tip.style.left = `${Math.min(event.offsetX + 12, root.clientWidth - tip.offsetWidth)}px`;
    tip.style.top = `${Math.max(0, canvas.offsetTop + event.offsetY - tip.offsetHeight - 8)}px`;
  }
  root.onpointerleave = () => (tip.hidden = true);

  const repaint = () => state && layOut(scene.order);
  // JupyterLab hides the page for a frame when its theme changes, and nothing has a size then.
  const repaintSoon = () => requestAnimationFrame(() => requestAnimationFrame(repaint));
  const watchers = [new ResizeObserver(repaint), new MutationObserver(repaintSoon)];
  watchers[0].observe(canvas);
  watchers[1].observe(document.body, { attributeFilter: ["data-jp-theme-light"] });
  return { show, close: () => watchers.forEach((watcher) => watcher.disconnect()) };
}
