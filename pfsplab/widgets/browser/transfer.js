// The browser's half of parts/transfer.py.

function mount(el, send) {
  const picker = Object.assign(document.createElement("input"), { type: "file", hidden: true });
  const button = Object.assign(document.createElement("button"), {
    className: "jupyter-widgets jupyter-button widget-button mod-primary",
    textContent: "Upload a file",
    onclick: () => picker.click(),
  });
  button.style.width = "auto";
  el.append(button, picker);
  let mostBytes;

  picker.onchange = async () => {
    const [file] = picker.files;
    if (!file) return;
    const too_large = file.size > mostBytes;
    const buffers = too_large || !file.size ? [] : [await file.arrayBuffer()];
    send({ kind: "upload", name: file.name, too_large }, buffers);
    picker.value = ""; // so that the same file can be chosen again once it is corrected
  };

  return {
    show: (state) => (mostBytes = state.most_bytes),
    receive({ name }, buffers) {
      const href = URL.createObjectURL(new Blob(buffers));
      Object.assign(document.createElement("a"), { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    },
  };
}
