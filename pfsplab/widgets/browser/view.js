// The browser's half of parts/view.py. The scripts joined to this one define `mount(el, send)`,
// which returns an object with any of `show(state)`, `receive(message, buffers)` and `close()`.

// A copy of `value` with `part` at `path`. What has not changed stays the same object.
function replaced(value, [key, ...path], part) {
  if (key === undefined) return part;
  const copy = Array.isArray(value) ? [...value] : { ...value };
  copy[key] = replaced(value[key], path, part);
  return copy;
}

async function render({ model, el }) {
  const owner = await model.widget_manager.get_model(model.get("owner_id")).catch(() => null);
  if (!owner) return; // closed before it could be drawn
  const part = mount(el, (message, buffers) => owner.send(message, {}, buffers));
  let base;

  function showChanges() {
    const { version, changes } = JSON.parse(owner.get("changes"));
    let state = base.state;
    if (version === base.version) {
      for (const [path, value] of changes) state = replaced(state, path, value);
    }
    if (state) part.show?.(state);
  }

  function showBase() {
    base = JSON.parse(owner.get("base"));
    showChanges();
  }

  const handlers = {
    "change:base": showBase,
    "change:changes": showChanges,
    "msg:custom": (message, buffers) => part.receive?.(message, buffers),
  };
  owner.on(handlers);
  showBase();
  return () => {
    owner.off(handlers);
    part.close?.();
  };
}

export default {
  // A message that is sent before anything is on show comes this way.
  initialize: ({ model }) => void (typeof early === "function" && model.on("msg:custom", early)),
  render,
};
