// Draws curves and points as an SVG chart. Nothing here knows any model.
const drawChart = (() => {
  const [WIDTH, HEIGHT, SAMPLES] = [400, 190, 60];
  const BOX = { left: 58, right: WIDTH - 12, top: 8, bottom: HEIGHT - 38 };

  function add(parent, tag, attributes, text = "") {
    const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
    node.textContent = text;
    return parent.appendChild(node);
  }

  // A linear scale over the values, with round ticks.
  function scale(values, from, to, margin) {
    let [low, high] = [Math.min(...values), Math.max(...values)];
    const pad = (high - low) * margin || (high > low ? 0 : Math.abs(high) * 0.05 || 1);
    [low, high] = [low - pad, high + pad];
    const power = 10 ** Math.floor(Math.log10((high - low) / 5));
    const step = power * [1, 2, 5, 10].find((m) => (high - low) / (m * power) <= 5.5);
    const first = Math.ceil(low / step);
    const count = Math.min(Math.floor(high / step) - first + 1, 8) || 0;
    const ticks = Array.from({ length: count }, (_, i) => +((first + i) * step).toPrecision(10));
    return { ticks, of: (value) => from + ((value - low) / (high - low)) * (to - from) };
  }

  function sample(curve) {
    return Array.from({ length: SAMPLES + 1 }, (_, i) => {
      const x = i === SAMPLES ? curve.end : curve.start + ((curve.end - curve.start) * i) / SAMPLES;
      return [x, curve.y(x)];
    }).filter((point) => point.every(Number.isFinite));
  }

  function legend(chart) {
    const caption = document.createElement("figcaption");
    caption.appendChild(document.createElement("b")).textContent = chart.title;
    const entries = new Map([
      ...chart.curves.map((c) => [c.label, `ex-line ex-${c.style}`]),
      ...chart.points.map((p) => [p.label, `ex-dot ex-${p.style}`]),
    ]);
    for (const [label, kind] of entries) {
      const entry = caption.appendChild(document.createElement("span"));
      entry.appendChild(document.createElement("i")).className = kind;
      entry.append(label);
    }
    return caption;
  }

  return (chart) => {
    const figure = document.createElement("figure");
    figure.append(legend(chart));
    const description = `${chart.title} against ${chart.xLabel}`;
    const svg = add(figure, "svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": description });
    const lines = chart.curves.map(sample);
    const points = chart.points.filter((p) => Number.isFinite(p.x + p.y));
    const all = [...lines.flat(), ...points.map((p) => [p.x, p.y])];
    if (!all.length) {
      add(svg, "text", { x: WIDTH / 2, y: HEIGHT / 2, "text-anchor": "middle" }, "No finite optimum to draw");
      return figure;
    }
    const x = scale(all.map((p) => p[0]), BOX.left, BOX.right, 0);
    const y = scale(all.map((p) => p[1]), BOX.bottom, BOX.top, 0.06);
    for (const tick of x.ticks) {
      add(svg, "path", { class: "ex-grid", d: `M${x.of(tick)} ${BOX.top}V${BOX.bottom}` });
      add(svg, "text", { x: x.of(tick), y: BOX.bottom + 15, "text-anchor": "middle" }, tick);
    }
    for (const tick of y.ticks) {
      add(svg, "path", { class: "ex-grid", d: `M${BOX.left} ${y.of(tick)}H${BOX.right}` });
      add(svg, "text", { x: BOX.left - 6, y: y.of(tick) + 4, "text-anchor": "end" }, tick);
    }
    add(svg, "text", { x: (BOX.left + BOX.right) / 2, y: HEIGHT - 5, "text-anchor": "middle" }, chart.xLabel);
    lines.forEach((line, i) => {
      const path = line.map((p) => `${x.of(p[0]).toFixed(1)},${y.of(p[1]).toFixed(1)}`).join(" ");
      add(svg, "polyline", { class: `ex-${chart.curves[i].style}`, points: path });
    });
    for (const p of points) {
      add(svg, "circle", { class: `ex-${p.style}`, cx: x.of(p.x), cy: y.of(p.y), r: p.style === "paper" ? 7 : 4 });
    }
    return figure;
  };
})();
