// The browser's half of transfer.py.

async function render({ model, el }) {
  const carrier = await model.widget_manager.get_model(model.get("carrier_id"));
  const picker = Object.assign(document.createElement("input"), { type: "file", hidden: true });
  const button = Object.assign(document.createElement("button"), {
    className: "jupyter-widgets jupyter-button widget-button mod-primary",
    textContent: "Upload a file",
    onclick: () => picker.click(),
  });
  button.style.width = "auto";
  el.append(button, picker);

  picker.onchange = async () => {
    const [file] = picker.files;
    if (!file) return;
    const too_large = file.size > model.get("most_bytes");
    const buffers = too_large || !file.size ? [] : [await file.arrayBuffer()];
    model.send({ name: file.name, too_large }, undefined, buffers);
    picker.value = ""; // so that the same file can be chosen again once it is corrected
  };

  const save = ({ name }, buffers) => {
    const href = URL.createObjectURL(new Blob(buffers));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  carrier.on("msg:custom", save);
  return () => carrier.off("msg:custom", save);
}

export default { render };
