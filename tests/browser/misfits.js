// What is wrong with the fit of a lab, as a list of sentences. `mostHeight` may be null.
(lab, mostHeight) => {
  const SLACK = 2;
  const faults = [], box = (element) => element.getBoundingClientRect();
  const visible = (selector) =>
    [...lab.querySelectorAll(selector)].filter((element) => box(element).width && box(element).height);
  const sticksOut = (inner, outer) =>
    inner.left < outer.left - SLACK || inner.right > outer.right + SLACK ||
    inner.top < outer.top - SLACK || inner.bottom > outer.bottom + SLACK;
  const scroller = (element) => {
    for (let outer = element; outer !== lab; outer = outer.parentElement) {
      if (outer.style.height && getComputedStyle(outer).overflow === "auto") return outer;
    }
    return element;
  };
  const quoted = (text) => `"${text.trim().slice(0, 50)}"`;
  const name = (element) => quoted(element.textContent);

  if (mostHeight && box(lab).height > mostHeight) faults.push(`${Math.round(box(lab).height)} pixels tall`);

  const texts = ".widget-label, .widget-readout, .jupyter-button, .lm-TabBar-tabLabel, " +
    ".widget-html-content, .pfsplab-gantt .heading, .pfsplab-caption";
  for (const element of visible(`${texts}, select, input, .js-plotly-plot, canvas`)) {
    let cut = element.matches(texts) && element.scrollWidth > element.clientWidth + 1;
    cut ||= element.matches(".widget-html-content, .pfsplab-caption") &&
      element.scrollHeight > element.clientHeight + 2 * SLACK;
    // What shares the role table's box can be scrolled to. Then it is that box which must fit.
    const inner = scroller(element).querySelector(".pfsplab-roles") ? scroller(element) : element;
    for (let outer = inner; outer !== lab; ) {
      outer = outer.parentElement;
      if (outer.matches(".jupyter-widgets")) cut ||= sticksOut(box(inner), box(outer));
    }
    if (cut) faults.push(`${element.className} ${name(element)} is cut off`);
  }

  const captions = ".g-gtitle text, [class^=g-x] text, [class^=g-y] text, .legendtext, " +
    ".annotation-text, .xtick text, .ytick text";
  for (const view of visible(".pfsplab-view")) {
    if (!view.querySelector(".main-svg, canvas, button, .pfsplab-roles select")) faults.push("a chart is blank");
    const [title] = view.querySelectorAll(".g-gtitle text"), [legend] = view.querySelectorAll(".legend .bg");
    if (title && legend && box(title).bottom > box(legend).top + SLACK && box(title).top < box(legend).bottom &&
        box(title).right > box(legend).left) faults.push(`the legend covers ${name(title)}`);

    // A canvas lists the labels that it has drawn: see browser/canvas.js.
    const written = [...view.querySelectorAll(`${captions}, .pfsplab-overlay text, .textpoint text`)]
      .filter((text) => box(text).width && text.textContent.trim())
      .map((text) => ({ text: text.textContent, at: box(text), mustFit: text.matches(captions) }));
    for (const canvas of view.querySelectorAll("canvas")) {
      for (const { text, x, y, width, height } of canvas.labels ?? []) {
        written.push({ text, at: new DOMRect(box(canvas).x + x, box(canvas).y + y, width, height), mustFit: true });
      }
    }
    written.forEach(({ text, at, mustFit }, index) => {
      if (mustFit && sticksOut(at, box(view))) faults.push(`${quoted(text)} is cut off`);
      for (const other of written.slice(index + 1)) {
        const across = Math.min(at.right, other.at.right) - Math.max(at.left, other.at.left);
        const down = Math.min(at.bottom, other.at.bottom) - Math.max(at.top, other.at.top);
        // A line's box is some pixels taller than its letters.
        if (across > SLACK && down > 3 * SLACK) faults.push(`${quoted(text)} overprints ${quoted(other.text)}`);
      }
    });
  }
  return faults;
}
