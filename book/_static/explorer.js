// The controls of an explorer. Its formulas, ranges and rules come generated, in `spec`.
function startExplorer(spec) {
  const NUMBER = String.raw`[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d{1,4})?`;
  const TYPED = new RegExp(`^(${NUMBER})\\s*(?:/\\s*(${NUMBER})|(%))?$`);
  const root = document.getElementById("explorer");
  const controls = spec.parameters.map((p) => ({
    ...p,
    box: document.getElementById(`value-${p.name}`),
    range: document.getElementById(`slider-${p.name}`),
  }));

  let before = {};

  function parse(text) {
    const match = TYPED.exec(text.trim());
    return match ? match[1] / (match[2] ?? (match[3] ? 100 : 1)) : NaN;
  }

  function refusal(control) {
    const text = control.box.value.trim();
    const value = parse(text);
    const [low, high] = control.bounds;
    const above = control.valid.startsWith("[") ? value >= low : value > low;
    const below = control.valid.endsWith("]") ? value <= high : value < high;
    if ((above && below) || (control.optional && !text)) return "";
    const cause = Number.isNaN(value) ? "is not a number such as 0.5, 30/365 or 12%" : "is out of range";
    return `${control.label} = “${text}” ${cause}. Its range is ${control.valid}.`;
  }

  function set(control, text) {
    control.box.value = text;
    control.range.value = parse(text) || 0;
  }

  // Rescale the other shares so that all sum to 1. The largest takes what rounding leaves over.
  function rebalance(moved) {
    const others = controls.filter((c) => c.share && c !== moved);
    // They keep the proportions that they had before this control was first moved.
    if (before.moved !== moved) before = { moved, weights: others.map((c) => Math.max(parse(c.box.value) || 0, 0)) };
    const { weights } = before;
    const total = weights.reduce((a, b) => a + b);
    const rest = 1 - parse(moved.box.value);
    const shares = weights.map((w) => +(rest * (total ? w / total : 1 / others.length)).toFixed(4));
    const largest = shares.indexOf(Math.max(...shares));
    shares[largest] += rest - shares.reduce((a, b) => a + b);
    others.forEach((c, i) => set(c, String(+shares[i].toFixed(12))));
  }

  function written(readout, value) {
    if (value === null) return "";
    if (Number.isNaN(value)) return "–";
    if (readout.choices.length) return readout.choices[value];
    if (!Number.isFinite(value)) return value > 0 ? "∞" : "−∞";
    const text = Math.abs(value) >= 10 ** readout.digits ? value.toFixed(0) : value.toPrecision(readout.digits);
    return text.replace("-", "−");
  }

  function showReadouts(readouts) {
    const table = root.querySelector(".ex-readouts");
    table.innerHTML = '<tr><td></td><th class="ex-paper">paper</th><th class="ex-exact">exact</th></tr>';
    for (const readout of readouts) {
      const row = table.insertRow();
      row.dataset.key = readout.key;
      row.appendChild(document.createElement("th")).textContent = readout.label;
      for (const value of [readout.paper, readout.exact]) row.insertCell().textContent = written(readout, value);
    }
  }

  function update() {
    const values = controls.map((c) => parse(c.box.value));
    const refusals = controls.map(refusal);
    controls.forEach((c, i) => c.box.setAttribute("aria-invalid", Boolean(refusals[i])));
    const isBroken = spec.broken(...values);
    const broken = spec.rules.filter((_, i) => isBroken[i]);
    const error = refusals.find(Boolean) ?? broken.find((rule) => rule.fatal)?.message;
    root.classList.toggle("ex-invalid", Boolean(error));
    const message = root.querySelector(".ex-message");
    const command = document.getElementById("explorer-command");
    if (error) {
      message.textContent = error;
      command.textContent = "(correct the values first)";
      return;
    }
    const { readouts, charts, notes } = spec.compute(...values);
    const warnings = [...broken.map((r) => r.message), ...notes.filter((n) => n.shown).map((n) => n.text)];
    message.textContent = warnings.join(" ");
    showReadouts(readouts);
    root.querySelector(".ex-charts").replaceChildren(...charts.map(drawChart));
    const changed = controls.filter((c) => c.box.value.trim() !== (c.default ?? ""));
    const settings = changed.map((c) => `${c.name}=${c.box.value.replace(/\s/g, "")}`);
    command.textContent = ["creditlot run", spec.paper, ...settings, "--out mine.html"].join(" ");
  }

  function edited(control) {
    if (control.share && !refusal(control)) rebalance(control);
    update();
  }

  function reset() {
    before = {};
    for (const control of controls) set(control, control.default ?? "");
    update();
  }

  for (const control of controls) {
    const [min, max, step = 10 ** Math.floor(Math.log10((max - min) / 90))] = control.slider;
    Object.assign(control.range, { min, max, step });
    if (control.optional) control.box.placeholder = "absent";
    control.range.addEventListener("input", () => {
      control.box.value = control.range.value;
      edited(control);
    });
    control.box.addEventListener("input", () => {
      if (!refusal(control)) control.range.value = parse(control.box.value) || 0;
      edited(control);
    });
  }
  document.getElementById("explorer-reset").addEventListener("click", reset);
  reset();
}
