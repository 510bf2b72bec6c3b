// One walk over a cloud of local optima, with a button that replays it. See parts/walk_view.py.

const REPLAY_MS = 7000;
const REDRAW_MS = 400; // a new walk grows from the parent, so that its direction is plain
const GHOST_MS = 300; // a walk that the slider only passed through does not become the ghost
const REACH = 12; // pixels, from the pointer to a dot
const TITLE_HEIGHT = 20;

function mount(el, send) {
  const root = addRoot(el), toolbar = addElement(root, "div", { className: "pfsplab-toolbar" });
  const play = addElement(toolbar, "button", { textContent: "Play" });
  const caption = addElement(toolbar, "div", { className: "pfsplab-caption", role: "status" });
  const canvas = addCanvas(root, paint);
  let state, ghost, walkedAt = 0, clouds = [];
  let shown = 0, replay; // the step on show, and the animation that is moving it, if any

  const lastStep = () => state.walk.costs.length - 1;

  function startReplay(from, milliseconds) {
    replay = { from, milliseconds, began: performance.now() };
    canvas.repaint();
  }

  function stopReplay() {
    replay = undefined;
    play.textContent = "Play";
  }

  function show(next) {
    const before = state;
    state = next;
    const isNewWalk = JSON.stringify(before?.walk) !== JSON.stringify(state.walk);
    if (before && isNewWalk) {
      if (performance.now() - walkedAt > GHOST_MS) ghost = before.walk;
      if (before.pair !== state.pair) ghost = undefined;
      walkedAt = performance.now();
      stopReplay();
      startReplay(0, REDRAW_MS);
    } else if (before?.step !== state.step) {
      stopReplay();
      shown = state.step ?? lastStep();
    }
    play.style.display = state.playable ? "" : "none";
    caption.textContent = state.description;
    canvas.show(state);
  }

  play.onclick = () => {
    if (play.textContent === "Pause") {
      stopReplay();
      send({ kind: "step", step: (shown = Math.floor(shown)) });
      return canvas.repaint();
    }
    play.textContent = "Pause";
    const from = shown < lastStep() && !replay ? shown : 0;
    startReplay(from, REPLAY_MS * (1 - from / (lastStep() || 1)));
  };

  function advance() {
    // A replay that was asked for runs even if the student prefers less motion.
    const share = play.textContent === "Pause"
      ? Math.min(1, (performance.now() - replay.began) / replay.milliseconds)
      : progress(replay.began, replay.milliseconds);
    shown = mix(replay.from, lastStep(), share);
    if (share < 1) return;
    if (play.textContent === "Pause") send({ kind: "step", step: lastStep() });
    stopReplay();
  }

  // Two panels side by side if the canvas is wide, and otherwise one over the other.
  function panelsOf({ width, height }) {
    const panel = (x, y, w, h) => ({ x, y: y + TITLE_HEIGHT, width: w - 4, height: h - TITLE_HEIGHT - 2 });
    if (!state.from_above) return { side: panel(0, 0, width, height) };
    if (width > 1.3 * height) {
      const split = 0.55 * width;
      return { side: panel(0, 0, split - 10, height), above: panel(split, 0, width - split, height) };
    }
    const split = 0.46 * height;
    return { above: panel(4, 0, width - 8, split), side: panel(0, split, width - 4, height - split) };
  }

  function paint(pen, { scene, walk }) {
    if (replay) advance();
    const isHalted = !replay && shown < lastStep(); // then the rest of this walk is the ghost
    const { side, above } = panelsOf(pen), drawn = { walk, ghost: isHalted ? walk : ghost, shown };
    const title = (text, { x, y }) => pen.label(text, [x, y - 3], ["aboveRight"], { colour: "grey" });
    const count = shown < lastStep() ? `step ${Math.floor(shown)} of ${lastStep()}` : `${lastStep()} steps`;
    title(`From the side, ${count}`, side);
    const labelled = { ...scene, with_end: true };
    const places = [paintFromTheSide(pen, side, { ...labelled, with_costs: state.playable }, drawn)];
    if (above) {
      const hint = state.clickable ? "Click a grey dot, a local optimum." : "Grey dots are local optima.";
      title(state.playable ? `From above. ${hint}` : "From above", above);
      places.push(paintFromAbove(pen, above, labelled, drawn));
    }
    clouds = canvas.element.clouds = places.map((place) => scene.others.map(place));
    canvas.element.dataset.step = Math.floor(shown);
    return Boolean(replay);
  }

  function nearest({ offsetX, offsetY }) {
    for (const cloud of state.clickable ? clouds : []) {
      const gaps = cloud.map(([x, y]) => Math.hypot(x - offsetX, y - offsetY)), least = Math.min(...gaps);
      if (least <= REACH) return gaps.indexOf(least);
    }
  }

  canvas.element.onpointermove = (event) => {
    canvas.element.style.cursor = nearest(event) === undefined ? "" : "pointer";
  };
  canvas.element.onclick = (event) => {
    if (nearest(event) !== undefined) send({ kind: "pick", row: nearest(event) });
  };
  return { show, close: canvas.close };
}
