// An explorer's controls and results. Its formulas, ranges and rules come generated, in `spec`.
// The state is `texts`: what stands in each box. Nothing but the reader changes a text that they typed.
function startExplorer(spec) {
  const { element, show } = wording;
  const byId = (id) => document.getElementById(id);
  const root = byId("explorer");
  const part = (name) => root.querySelector(`.ex-${name}`);
  const controls = spec.controls.map((c) => ({ ...c, box: byId(`value-${c.id}`), slider: byId(`slider-${c.id}`) }));
  const shares = controls.filter((c) => spec.shares.includes(c.id));
  const defaults = Object.fromEntries(controls.map((c) => [c.id, c.default]));
  const [typed, address, menu] = [typedValues(spec.grammar), addressOf(controls), byId("explorer-preset")];
  const charts = [...root.querySelectorAll(".ex-chart")].map(chartIn);
  const advice = root.querySelectorAll(".ex-advice");
  const read = (control, text = texts[control.id]) => typed.read(control, text);

  let texts = {};
  let addressFaults = [];
  let typedIn = new Set();
  let proportions = null; // of the shares, from before the present move of a slider

  function button(text, action) {
    return Object.assign(element("button", text), { type: "button", onclick: action });
  }

  // Scale some shares so that all sum to 1. The largest takes what rounding leaves over.
  function rescale(free, weights) {
    const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
    const rest = Math.max(1 - sum(shares.filter((c) => !free.includes(c)).map((c) => read(c).value || 0)), 0);
    const parts = weights.map((w) => +(rest * (sum(weights) ? w / sum(weights) : 1 / free.length)).toFixed(4));
    parts[parts.indexOf(Math.max(...parts))] += rest - sum(parts);
    free.forEach((c, i) => (texts[c.id] = String(+parts[i].toFixed(12))));
  }

  function makeRoom(moved) {
    const free = shares.filter((c) => c !== moved && !typedIn.has(c));
    if (proportions?.moved !== moved) proportions = { moved, weights: free.map((c) => read(c).value || 0) };
    rescale(free, proportions.weights);
  }

  function showControl(control, { value, error, warning, guess, echo, caveat, quote }) {
    const { box, slider } = control;
    if (box.type === "checkbox") box.checked = value === 1;
    else if (box.value !== texts[control.id]) box.value = texts[control.id];
    if (control.side && control.optional) box.placeholder = texts[control.name];
    box.setAttribute("aria-invalid", Boolean(error));
    if (slider && !error) {
      slider.value = (quote?.typed ?? value) * control.scale || 0;
      control.quote = quote;
      slider.setAttribute("aria-valuetext", texts[control.id] || "none");
    }
    const accept = () => {
      edit(control, guess);
      address.write(texts);
      box.focus();
    };
    const offer = guess ? [" ", button(typed.say("guess", { guess }), accept)] : [];
    const about = byId(`about-${control.id}`);
    about.classList.toggle("ex-echo", !error && !warning && !caveat);
    show(about, [error ?? warning ?? (echo ? `Read as ${echo}${caveat ? ` ${caveat}` : ""}` : ""), ...offer]);
  }

  function showReadouts(readouts) {
    const rows = readouts.map(({ label, first, second, key, digits, choices }) => {
      const written = (value) => choices[value] ?? wording.number(value, digits || 6, { padded: digits > 0 });
      const row = element("tr", "");
      row.dataset.key = key;
      row.append(Object.assign(element("th", label), { scope: "row" }));
      row.append(...[first, second].map((value) => element("td", value === null ? "" : written(value))));
      return row;
    });
    root.querySelector("tbody").replaceChildren(...rows);
  }

  function showPreset(readings) {
    const same = (a, b) => Object.is(a, b) || Math.abs(a - b) <= 1e-12 * Math.abs(a);
    const fits = (preset) =>
      preset &&
      controls.every((c, i) => {
        const text = preset.texts[c.id] ?? c.default;
        return text === texts[c.id] || (!c.sets && !readings[i].error && same(known(c, text), readings[i].value));
      });
    const index = fits(spec.presets[menu.value]) ? +menu.value : spec.presets.findIndex(fits);
    menu.value = index < 0 ? "" : index;
    part("remark").textContent = spec.presets[index]?.remark ?? "";
  }

  // The value of a text in a preset. There are many, and each is read once.
  function known(control, text) {
    return ((control.known ??= {})[text] ??= read(control, text).value);
  }

  function command(sides) {
    const quoted = (word) => (/^[\w.=/%+-]+$/.test(word) ? word : /^[^"$`\\!]+$/.test(word) ? `"${word}"` : `'${word}'`);
    const line = (side) => {
      const given = controls.filter((c) => (c.side ? c.side === side && texts[c.id].trim() : texts[c.id].trim() !== c.default));
      // A side's own value comes first, and takes the place of the common one.
      const once = given.filter((c) => c === given.find(({ name }) => name === c.name));
      const settings = once.map((c) => `${c.name}=${quoted(typed.forCommand(c, texts[c.id]))}`);
      return ["creditlot run", spec.model, ...settings, `--out ${side ? `${spec.model}-${side}` : "mine"}.html`].join(" ");
    };
    return (sides.length ? sides.map(({ tag }) => tag) : [""]).map(line).join("\n");
  }

  function breach(rule) {
    const named = controls.filter((c) => rule.names.includes(c.id));
    const message = element("p", `${rule.message} Given: ${named.map((c) => `${c.words} = ${texts[c.id].trim()}`).join(", ")}. `);
    const scaleAll = () => {
      rescale(shares, shares.map((c) => read(c).value));
      load(texts);
      address.write(texts);
      shares[0].box.focus();
    };
    if (named.length === shares.length && named.every((c) => shares.includes(c))) message.append(button("Scale them to sum to 1", scaleAll));
    return message;
  }

  function update() {
    const readings = controls.map((c) => read(c));
    controls.forEach((c, i) => showControl(c, readings[i]));
    showPreset(readings);
    const values = (key) =>
      Object.fromEntries(controls.flatMap((c, i) => c.sets?.map((name, j) => [name, readings[i].parts[j]]) ?? [[c[key], readings[i].value]]));
    const wrong = controls.find((_, i) => readings[i].error);
    const broken = wrong ? [] : spec.rules(values("id")).filter((rule) => rule.broken);
    const fatal = broken.find((rule) => rule.fatal);
    const doubts = controls.filter((_, i) => readings[i].warning).map((c) => `Check the unit of “${c.words}”.`);
    const messages = [...[...addressFaults, ...doubts].map((text) => element("p", text)), ...broken.map(breach)];
    root.classList.toggle("ex-invalid", Boolean(wrong || fatal));
    if (wrong || fatal) {
      show(part("decision"), [wrong ? `Correct “${wrong.words}” to see the answer.` : fatal.message]);
      for (const cell of root.querySelectorAll("tbody td")) cell.textContent &&= "–";
      for (const paragraph of advice) show(paragraph, []);
      byId("explorer-command").textContent = "(correct the values first)";
    } else {
      const results = spec.compute(values("symbol"));
      const decision = wording.sentences(results.decision);
      show(part("decision"), decision.length ? decision : ["No finite order is best for these values."]);
      results.sides.forEach((side, i) => show(advice[i], wording.sentences(side.decision)));
      messages.push(...wording.sentences(results.notes));
      showReadouts(results.readouts);
      results.charts.forEach((chart, i) => charts[i](chart));
      byId("explorer-command").textContent = command(results.sides);
    }
    show(part("message"), messages);
  }

  function edit(control, text) {
    texts[control.id] = text;
    addressFaults = [];
    update();
  }

  // Start again from these texts, and unfold every control that does not hold its default.
  function load(given, faults = []) {
    [texts, addressFaults, typedIn, proportions] = [{ ...defaults, ...given }, faults, new Set(), null];
    address.endEdit();
    for (const c of controls) if (texts[c.id] !== c.default) c.box.closest("details")?.setAttribute("open", "");
    update();
  }

  function loadQuery(query) {
    const { texts, faults } = address.read(query);
    load(texts, faults);
  }

  function listen(control) {
    const { box, slider } = control;
    const remember = () => address.write(texts, control);
    box.addEventListener("input", () => {
      typedIn.add(control);
      proportions = null;
      edit(control, box.type === "checkbox" ? String(+box.checked) : box.value);
      remember();
    });
    box.addEventListener("change", address.endEdit);
    if (!slider) return;
    slider.addEventListener("input", () => {
      typedIn.delete(control);
      const place = wording.place(control, slider);
      texts[control.id] = control.quote?.at(place) ?? place;
      if (shares.includes(control)) makeRoom(control);
      edit(control, texts[control.id]);
    });
    // Browsers limit how often the address may change, so it waits for a held key to be let go.
    let held = false;
    slider.addEventListener("keydown", (event) => (held = event.repeat));
    slider.addEventListener("change", () => held || remember());
    for (const type of ["keyup", "blur"]) {
      slider.addEventListener(type, () => {
        if (held) remember();
        held = false;
      });
    }
    for (const type of ["pointerdown", "blur"]) slider.addEventListener(type, address.endEdit);
  }

  function choose(given) {
    load(given);
    address.write(texts);
  }

  controls.forEach(listen);
  menu.addEventListener("change", () => choose(spec.presets[menu.value].texts));
  byId("explorer-reset").addEventListener("click", () => choose({}));
  for (const link of root.querySelectorAll('a[href^="?"]')) {
    link.addEventListener("click", (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      choose(address.read(link.search).texts);
      root.scrollIntoView({ block: "start" });
    });
  }
  addEventListener("popstate", () => loadQuery(location.search));
  // An address with a bad value still gets a table and charts to correct it against.
  load({});
  if (location.search) loadQuery(location.search);
}
