// Reads what is typed into a box as creditlot.units and Parameter.doubt do. The spellings, ranges
// and messages come generated, in `grammar` and in each control.
function typedValues(grammar) {
  const whole = (pattern) => new RegExp(`^(?:${pattern})$`, "i");
  const [PLAIN, WITH_UNIT] = [whole(grammar.plain), whole(grammar.withUnit)];
  const HAS_WORD = new RegExp(`\\p{L}|${grammar.currency}`, "iu");
  const spellings = Object.fromEntries(
    Object.entries(grammar.units).map(([unit, about]) => [unit, about.spellings.map(([p, size]) => [whole(p), size])]),
  );

  class Refusal extends Error {}
  const refusalOf = (text, causes) => new Refusal(causes.find(([pattern]) => whole(pattern).test(text))[1]);

  const say = (key, values) => wording.fill(grammar.sayings[key], values);
  const digits = (value, count) => String(+value.toPrecision(count));

  // The number in a text, and the unit around it.
  function split(text) {
    const typed = text.trim().replaceAll("−", "-").replaceAll("⁄", "/");
    const match = PLAIN.test(typed) ? null : WITH_UNIT.exec(typed);
    if (!match) return [typed, ""];
    const [, sign, currency = "", number, rest] = match;
    const unit = `${currency} ${rest}`.trim().replace(/\s+/g, " ");
    return HAS_WORD.test(unit) ? [sign + number, unit] : [typed, ""];
  }

  function parseNumber(text) {
    const [, number, divisor, percent] = PLAIN.exec(text) ?? [];
    if (divisor !== undefined && +divisor === 0) throw new Refusal(grammar.byZero);
    if (percent) {
      // Moving the decimal point is exact, which dividing by 100 is not.
      const [mantissa, power = 0] = number.toLowerCase().split("e");
      return +`${mantissa}e${power - 2}`;
    }
    if (number) return number / (divisor ?? 1);
    if (!PLAIN.test(text.replaceAll(",", ""))) throw new Refusal(grammar.notNumber);
    const choices = [text.replaceAll(",", ""), text.replaceAll(",", ".")].slice(/,\d{3}(?!\d)/.test(text) ? 0 : 1);
    const readable = choices.filter((choice) => PLAIN.test(choice)).join(" or ") || say("noCommas");
    throw new Refusal(say("comma", { readable }));
  }

  function parse(text, unit) {
    const [number, written] = split(text);
    if (!written) return parseNumber(number);
    const [, size] = spellings[unit].find(([pattern]) => pattern.test(written)) ?? [];
    if (!size) throw refusalOf(written, grammar.units[unit].misfits);
    return (parseNumber(number) * size[0]) / size[1];
  }

  // The model counts years, but the box is labelled in days. So a bare number there is days, while
  // a fraction such as 30/365 is years, as it is for the command.
  function isBareDays(control, text) {
    const [number, written] = split(text);
    return control.unit === "years" && !written && PLAIN.test(number) && !/[/%]/.test(number);
  }

  // The text that tells the command the same.
  const forCommand = (control, text) => text.trim() + (isBareDays(control, text) ? " days" : "");

  function spoken(value, unit) {
    const about = grammar.units[unit];
    return (about.inPercent ? 100 * value : value).toLocaleString("en-GB", { maximumSignificantDigits: 6 }) + about.spoken;
  }

  // The warning for a value that is probably in the wrong unit, and what was probably meant.
  function doubt(text, value, unit, [low, high]) {
    const [[number, written], { isRatio, likely }] = [split(text), grammar.units[unit]];
    const warn = (kind) => say(kind, { shown: text.trim(), amount: spoken(value, unit), example: digits(100 * value, 6) });
    if (number.endsWith("%") && !isRatio) return { warning: warn(/^(money|rupees)/.test(unit) ? "price" : "share") };
    const implausible = (x) => (x > 0 && x < low) || x > high;
    if (!implausible(value)) return {};
    const slips = written || number.endsWith("%") ? [] : likely.filter(([least]) => value >= least);
    const guess = slips.map(([, times, end]) => digits(value * times, 4) + end).find((slip) => !implausible(parse(slip, unit)));
    return { warning: warn(value > high ? "large" : "small"), guess };
  }

  // A rate on any basis, as creditlot/offer/rates.py reads it. A slider moves the number in `quote`.
  function parseRate(text, unit) {
    const { bases, filler, percentage, sayings } = grammar.rates;
    const [tidy, PERCENTAGE] = [(words) => words.trim().replace(/\s+/g, " "), new RegExp(percentage)];
    const plain = tidy(text.toLowerCase().replaceAll("_", " "));
    const isBare = !new RegExp(grammar.quoted).test(plain);
    const words = isBare ? "continuous" : tidy(plain.replace(PERCENTAGE, " ").replace(new RegExp(filler, "g"), " "));
    const [, times, basis] = bases.find(([pattern]) => whole(pattern).test(words)) ?? [];
    if (!basis || !(isBare || PERCENTAGE.test(plain))) throw new Refusal(sayings.unread);
    const typed = isBare ? parse(text, unit) : parseNumber(PERCENTAGE.exec(plain)[0]);
    const value = times ? times * Math.log1p(typed / times) : typed;
    const gaps = { rate: digits(100 * typed, 6), basis, effective: wording.percent(Math.expm1(value)) };
    const echo = wording.fill(sayings[times === 1 ? "same" : "other"] + (isBare ? ` ${sayings.bare}` : ""), gaps);
    const quote = isBare ? null : { typed, at: (place) => text.replace(/[\d.]+\s*%/, place) };
    return { value, echo, quote, caveat: words === "apr" ? wording.fill(sayings.apr, gaps) : null };
  }

  // A control's value in its model's unit, with an error, or a warning, and perhaps a guess.
  function read(control, text) {
    if (!text.trim()) return control.optional ? { value: NaN } : { value: NaN, error: "Give a value." };
    const shown = `“${text.length > 60 ? `${text.slice(0, 57)}…` : text.trim()}”`;
    let value, rate;
    try {
      if (control.sets) {
        const { percent, early, due, echo } = readTerms(text, grammar.terms, Refusal);
        return { value: NaN, echo, parts: [parseNumber(`${percent}%`), ...[early, due].map((day) => parse(`${day} days`, "years"))] };
      }
      rate = control.quoted ? parseRate(text, control.unit) : {};
      value = rate.value ?? parse(forCommand(control, text), control.unit);
    } catch (refusal) {
      if (!(refusal instanceof Refusal)) throw refusal;
      return { value: NaN, error: `${shown} ${refusal.message}.` };
    }
    const [[low, high], [withLow, withHigh]] = [control.bounds, control.closed];
    if (!((withLow ? value >= low : value > low) && (withHigh ? value <= high : value < high))) {
      const guess = high === 1 && value > 1 && value <= 100 && control.suffix === "%" ? `${digits(value, 12)}%` : "";
      return { value: NaN, error: `${shown} is out of range. It must be ${control.range}.`, guess };
    }
    if (!isBareDays(control, text)) return { value, ...rate, ...doubt(text, value, control.unit, control.plausible) };
    // Less than a day was probably meant as years.
    return { value, ...doubt(text, parse(text, "days"), "days", [1, control.plausible[1] * control.scale]) };
  }

  return { read, forCommand, say };
}
