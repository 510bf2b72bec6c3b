// For plot.js: draws the traces that `plots.theme.moving` has marked, over plotly's chart.
// Plotly redraws a whole chart to move one point, which takes 30 ms or more. This takes one.

const isMoving = (trace) => trace.meta === "moving";

const corners = (radii, turn = 0) =>
  radii.map((radius, at) => {
    const angle = 2 * Math.PI * (at / radii.length + turn);
    return `${at ? "L" : "M"}${radius * Math.sin(angle)},${-radius * Math.cos(angle)}`;
  }).join("") + "Z";

const SYMBOLS = {
  circle: (r) => `M${r},0A${r},${r} 0 1 1 ${-r},0A${r},${r} 0 1 1 ${r},0Z`,
  square: (r) => corners(Array(4).fill(1.4 * r), 1 / 8),
  diamond: (r) => corners(Array(4).fill(1.3 * r)),
  "triangle-up": (r) => corners(Array(3).fill(1.2 * r)),
  star: (r) => corners(Array(5).fill([1.4 * r, 0.55 * r]).flat()),
};

// Plotly's text is escaped: see `theme.as_text`.
const UNESCAPED = { "<br>": "\n", "&lt;": "<", "&gt;": ">", "&amp;": "&", "&#36;": "$" };
const plainText = (text) => String(text ?? "").replace(/<br>|&[#\w]+;/g, (code) => UNESCAPED[code] ?? code);

function drawOverlay(svg, layout, traces) {
  const draw = (parent, tag, attributes, style = {}) => {
    const shape = parent.appendChild(document.createElementNS(svg.namespaceURI, tag));
    for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);
    Object.assign(shape.style, style);
    return shape;
  };
  svg.replaceChildren();
  for (const { x, y, mode = "lines", line = {}, marker = {}, ...trace } of traces) {
    const axis = (letter) => layout[`${letter}axis${trace[`${letter}axis`]?.slice(1) ?? ""}`];
    const across = axis("x"), up = axis("y");
    const frame = { x: across._offset, y: up._offset, width: across._length, height: up._length };
    const panel = draw(svg, "svg", { ...frame, "data-name": trace.name ?? "" }, { opacity: trace.opacity });
    const points = y.map((_, at) => [across.d2p(x ? x[at] : at), up.d2p(y[at])]);
    const exists = (at) => points[at]?.every(Number.isFinite);
    const pick = (value, at) => (Array.isArray(value) ? value[at] : value);

    if (trace.type === "bar") {
      const width = Math.abs(across.d2p(trace.width ?? 0.8) - across.d2p(0));
      points.forEach(([middle], at) => {
        const base = pick(trace.base, at) ?? 0, ends = [up.d2p(base), up.d2p(base + y[at])];
        const top = Math.min(...ends), height = Math.abs(ends[0] - ends[1]);
        const box = { x: middle - width / 2, y: top, width, height };
        draw(panel, "rect", { ...box, class: "bar" }, { fill: pick(marker.color, at) });
        const label = plainText(pick(trace.text, at));
        if (label && 6 * label.length < width) {
          const style = { fill: trace.textfont?.color, font: `11px ${layout.font.family}`, textAnchor: "middle" };
          draw(panel, "text", { x: middle, y: top + height / 2 + 4 }, style).textContent = label;
        }
        if (!trace.hovertext) return;
        const column = layout.hovermode === "x" && { y: 0, height: up._length }; // a bar may be too low to hit
        const target = draw(panel, "rect", { ...box, ...column }, { fill: "none", pointerEvents: "all" });
        draw(target, "title", {}).textContent = plainText(pick(trace.hovertext, at));
      });
      continue;
    }
    if (mode.includes("lines")) {
      const d = points.map((point, at) => (exists(at) ? `${exists(at - 1) ? "L" : "M"}${point}` : ""));
      const strokeDasharray = { dot: "3 3", dash: "9 6" }[line.dash];
      const style = { fill: "none", stroke: line.color, strokeWidth: line.width ?? 2, strokeDasharray };
      draw(panel, "path", { d: d.join("") }, style);
    }
    points.forEach((point, at) => {
      if (!exists(at)) return;
      const transform = `translate(${point})`, radius = (pick(marker.size, at) ?? 6) / 2;
      const colour = pick(marker.color, at) ?? line.color;
      if (mode.includes("markers")) {
        const [symbol, open] = (pick(marker.symbol, at) ?? "circle").split(/-(open)$/);
        draw(panel, "path", { d: SYMBOLS[symbol](radius), transform, class: "mark" }, {
          fill: open ? "none" : colour,
          stroke: open ? colour : marker.line?.color,
          strokeWidth: marker.line?.width ?? (open ? 1 : 0),
        });
      }
      if (mode.includes("text")) {
        const place = pick(trace.textposition, at) ?? "", font = trace.textfont ?? {};
        const sideways = place.includes("right") - place.includes("left");
        const down = place.includes("bottom") - place.includes("top");
        draw(panel, "text", { transform, x: sideways * (radius + 4), y: 4 + down * (radius + 9) }, {
          fill: font.color ?? layout.font.color,
          font: `${font.weight ?? ""} ${font.size ?? 12}px ${layout.font.family}`,
          textAnchor: ["end", "middle", "start"][sideways + 1],
          stroke: layout.paper_bgcolor, strokeWidth: 3, paintOrder: "stroke",
        }).textContent = plainText(pick(trace.text, at));
      }
    });
  }
}
