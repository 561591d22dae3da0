// Numbers and sentences as a person would say them. Everything is written as text, never as HTML.
const wording = (() => {
  const formats = new Map();

  function format(value, options) {
    const key = JSON.stringify(options);
    if (!formats.has(key)) formats.set(key, new Intl.NumberFormat("en-GB", options));
    // As in units.half_up, a half rounds up even if arithmetic has left it a hair short.
    return formats.get(key).format(Math.abs(value) < 1e9 ? value * (1 + 1e-12) : value).replace("-", "−");
  }

  // So many significant digits, or all those before the decimal point.
  function number(value, digits, { padded = false } = {}) {
    if (Number.isNaN(value)) return "–";
    const size = Math.abs(value);
    const extreme = size >= 1e15 || (size > 0 && size < 1e-6);
    if (extreme) return format(value, { notation: "scientific", maximumSignificantDigits: digits });
    if (size >= 10 ** digits || size === 0) return format(value + 0, { maximumFractionDigits: 0 });
    return format(value, { minimumSignificantDigits: padded ? digits : 1, maximumSignificantDigits: digits });
  }

  const percent = (rate) => (rate < 100 ? format(100 * rate, { minimumFractionDigits: 1, maximumFractionDigits: 1 }) : "over 10,000");

  const KINDS = {
    "": (value) => number(value, 3),
    "%": (value) => `${number(100 * value, 3)}%`,
    money: (value) =>
      Math.abs(value) < 100 ? format(value, { minimumFractionDigits: 2, maximumFractionDigits: 2 }) : number(value, 3),
  };

  // One of Python's messages, with its named gaps filled.
  const fill = (message, values) => message.replace(/\{(\w+)\}/g, (_, name) => values[name]);

  function element(tag, text, className = "") {
    return Object.assign(document.createElement(tag), { textContent: text }, className && { className });
  }

  // The sentences that apply, each as an element. See Sentence in creditlot/explorer.py.
  function sentences(all) {
    return all
      .filter(({ when, values }) => when && values.every(Number.isFinite))
      .map(({ text, values }) => {
        const rest = [...values];
        const filled = text.replace(/\{(.*?)\}/g, (_, kind) => KINDS[kind](rest.shift()));
        const sentence = element("span", "");
        sentence.append(...filled.split("*").map((part, i) => (i % 2 ? element("b", part) : part)), " ");
        return sentence;
      });
  }

  // A slider's place as it is written in a box.
  const place = (control, slider) => slider.value + (slider.value === "1" ? control.suffix.replace("days", "day") : control.suffix);

  // Replaces what an element holds only if it differs, so that a screen reader does not repeat it.
  function show(parent, children) {
    const text = children.map((child) => child.textContent ?? child).join("");
    if (text !== parent.textContent) parent.replaceChildren(...children);
  }

  return { number, percent, fill, element, sentences, place, show };
})();
