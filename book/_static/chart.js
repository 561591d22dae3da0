// Draws curves and points as an SVG chart. Nothing here knows any model.
const chartIn = (() => {
  const SAMPLES = 80;
  const LETTER = 7.6; // the width of a digit, in pixels
  const tickText = (value) => wording.number(value, 10);
  let count = 0;

  function add(parent, tag, attributes, text = "") {
    const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
    node.textContent = text;
    return parent.appendChild(node);
  }

  // The ends of an axis over the values, and at most `most` round ticks.
  function axis(values, margin, most) {
    let [low, high] = [Math.min(...values), Math.max(...values)];
    const pad = (high - low) * margin || (high > low ? 0 : Math.abs(high) * 0.05 || 1);
    [low, high] = [low - pad, high + pad];
    const power = 10 ** Math.floor(Math.log10((high - low) / most));
    const step = power * [1, 2, 5, 10].find((m) => (high - low) / (m * power) <= most);
    const first = Math.ceil(low / step - 1e-9);
    const length = Math.min(Math.floor(high / step + 1e-9) - first + 1, most + 1) || 0;
    return { low, high, ticks: Array.from({ length }, (_, i) => +((first + i) * step).toPrecision(10)) };
  }

  const scale = ({ low, high }, from, to) => (value) => +(from + ((value - low) / (high - low)) * (to - from)).toFixed(1);

  function sample(curve, xScale) {
    if (!(curve.start < curve.end)) return [];
    return Array.from({ length: SAMPLES + 1 }, (_, i) => {
      const x = i === SAMPLES ? curve.end : curve.start + ((curve.end - curve.start) * i) / SAMPLES;
      return [x * xScale, curve.y(x)];
    }).filter((point) => point.every(Number.isFinite));
  }

  const LINES = { paper: "dashed", other: "dotted" };
  const look = (item) => `ex-${item.style} ex-${item.line || LINES[item.style] || "solid"}`;

  // It names only what can be drawn.
  function legend(chart) {
    const head = wording.element("div", "", "ex-legend");
    head.append(wording.element("b", chart.title));
    const [curves, points] = [chart.curves.filter((c) => c.start < c.end), chart.points.filter((p) => Number.isFinite(p.x + p.y))];
    const entries = [...curves.map((c) => [c.label, `ex-line ${look(c)}`]), ...points.map((p) => [p.label, `ex-dot ${look(p)}`])];
    for (const [label, kind] of entries.filter(([label]) => label)) {
      head.appendChild(wording.element("span", label)).prepend(wording.element("i", "", kind));
    }
    return head;
  }

  // Whether a line of [x, y] pixels comes into a rectangle, or within a few pixels of it.
  function enters(line, { left, right, top, bottom }) {
    const meets = (a, b, low, high) => Math.max(a, b) > low - 4 && Math.min(a, b) < high + 4;
    return line.slice(1).some((p, i) => meets(line[i][0], p[0], left, right) && meets(line[i][1], p[1], top, bottom));
  }

  // A label stands beside its mark, in the first corner that the curves leave free.
  function drawMarkLabel(svg, label, at, row, box, lines) {
    const width = LETTER * label.length;
    const sides = [at + 5, at - 5 - width].filter((left) => left >= box.left && left + width <= box.right);
    const corners = [box.top + 3 + 16 * row, box.bottom - 16 * (row + 1)].flatMap((top) =>
      (sides.length ? sides : [box.left]).map((left) => ({ left, right: left + width, top, bottom: top + 12 })));
    const { left, right, top } = corners.find((corner) => !lines.some((line) => enters(line, corner))) ?? corners[0];
    const place = right <= at ? { x: right, "text-anchor": "end" } : { x: left };
    add(svg, "text", { class: "ex-mark-label", y: top + 10, ...place }, label);
  }

  function drawBand(svg, band, from, to, box) {
    add(svg, "rect", { class: `ex-band ex-${band.style}`, x: from, y: box.top, width: to - from, height: box.bottom - box.top });
    const label = [`Case ${band.case}`, band.case].find((text) => LETTER * text.length < to - from);
    if (label) add(svg, "text", { class: "ex-band-label", x: (from + to) / 2, y: box.top + 16, "text-anchor": "middle" }, label);
  }

  // It is drawn at its true size, so that its letters are as large on a phone as on a desk.
  function draw(chart, width, id) {
    const height = Math.round(Math.min(Math.max(0.52 * width, 210), 330));
    const svg = add(document.createElement("div"), "svg", { viewBox: `0 0 ${width} ${height}`, role: "img" });
    svg.setAttribute("aria-label", chart.description ?? `${chart.title} against ${chart.x_label}`);
    const lines = chart.curves.map((curve) => sample(curve, chart.x_scale));
    const points = chart.points.map((p) => ({ ...p, x: p.x * chart.x_scale })).filter((p) => Number.isFinite(p.x + p.y));
    const all = [...lines.flat(), ...points.map((p) => [p.x, p.y])];
    if (!all.length) {
      svg.setAttribute("viewBox", `0 0 ${width} 40`);
      add(svg, "text", { x: width / 2, y: 24, "text-anchor": "middle" }, "There is no optimum to draw.");
      return svg;
    }
    const fixed = chart.y_range.length && chart.y_range.every(Number.isFinite);
    const [sparse, closer] = [0, 1].map((more) => axis(all.map((p) => p[0]), 0, Math.round(width / 70) + more));
    const across = sparse.ticks.length > 2 ? sparse : closer;
    const up = fixed ? axis(chart.y_range, 0, 7) : axis(all.map((p) => p[1]), 0.06, 7);
    const left = 12 + LETTER * Math.max(3, ...up.ticks.map((tick) => tickText(tick).length));
    const box = { left, right: width - 20, top: 8, bottom: height - 42 };
    const [x, y] = [scale(across, box.left, box.right), scale(up, box.bottom, box.top)];
    for (const tick of across.ticks) {
      add(svg, "path", { class: "ex-grid", d: `M${x(tick)} ${box.top}V${box.bottom}` });
      add(svg, "text", { class: "ex-x", x: x(tick), y: box.bottom + 17, "text-anchor": "middle" }, tickText(tick));
    }
    for (const tick of up.ticks) {
      add(svg, "path", { class: tick ? "ex-grid" : "ex-zero", d: `M${box.left} ${y(tick)}H${box.right}` });
      add(svg, "text", { class: "ex-y", x: box.left - 7, y: y(tick), dy: 4, "text-anchor": "end" }, tickText(tick));
    }
    add(svg, "text", { x: (box.left + box.right) / 2, y: height - 5, "text-anchor": "middle" }, chart.x_label);

    for (const band of chart.bands.filter((band) => band.start < band.end)) {
      drawBand(svg, band, x(band.start * chart.x_scale), x(band.end * chart.x_scale), box);
    }
    const marks = Object.entries(chart.marks)
      .map(([label, at]) => [label, at * chart.x_scale])
      .filter(([, at]) => at >= across.low && at <= across.high);
    for (const [, at] of marks) add(svg, "path", { class: "ex-mark", d: `M${x(at)} ${box.top}V${box.bottom}` });
    add(add(svg, "clipPath", { id }), "rect", { x: 0, y: box.top, width, height: box.bottom - box.top });
    const drawn = lines.map((line) => line.map((p) => [x(p[0]), y(p[1])]));
    drawn.forEach((line, i) => {
      add(svg, "polyline", { class: look(chart.curves[i]), points: line.join(" "), "clip-path": `url(#${id})` });
    });
    marks.forEach(([label, at], row) => drawMarkLabel(svg, label, x(at), row, box, drawn));
    for (const p of points.filter((p) => p.y >= up.low && p.y <= up.high)) {
      add(svg, "circle", { class: look(p), cx: x(p.x), cy: y(p.y), r: p.style === "paper" ? 8 : 4.5 });
    }
    return svg;
  }

  // A function that draws a chart in this element. The chart follows the element's width.
  return (element) => {
    const id = `ex-clip-${count++}`;
    let [latest, width] = [null, 0];
    const show = (chart) => {
      latest = chart;
      element.replaceChildren(legend(chart), draw(chart, (width ||= element.clientWidth) || 600, id));
    };
    new ResizeObserver(() => {
      if (!latest || !element.clientWidth || element.clientWidth === width) return;
      width = element.clientWidth;
      requestAnimationFrame(() => show(latest));
    }).observe(element);
    return show;
  };
})();
