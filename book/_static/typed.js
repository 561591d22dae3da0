// Reads what is typed into a box as creditlot.units and Parameter.doubt do. The spellings, ranges
// and causes come generated, in `grammar` and in each control.
function typedValues(grammar) {
  const whole = (pattern) => new RegExp(`^(?:${pattern})$`, "i");
  const [PLAIN, WITH_UNIT] = [whole(grammar.plain), whole(grammar.withUnit)];
  const HAS_WORD = new RegExp(`\\p{L}|${grammar.currency}`, "iu");
  const spellings = Object.fromEntries(
    Object.entries(grammar.units).map(([unit, about]) => [unit, about.spellings.map(([p, size]) => [whole(p), size])]),
  );

  class Refusal extends Error {}
  const refusalOf = (text, causes) => new Refusal(causes.find(([pattern]) => whole(pattern).test(text))[1]);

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
    const readable = choices.filter((choice) => PLAIN.test(choice)).join(" or ") || "it without commas";
    throw new Refusal(`is ambiguous: a comma may mark thousands or decimals; write ${readable}`);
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
  function doubt(text, unit, [low, high]) {
    const [value, [number, written]] = [parse(text, unit), split(text)];
    const start = `${text.trim()} is read as ${spoken(value, unit)}`;
    if (number.endsWith("%") && !grammar.units[unit].isRatio) {
      if (!/^(money|rupees)/.test(unit)) return { warning: `${start}. It is not a share: give the amount.` };
      const example = `such as "${digits(100 * value, 6)}" for ${number} of a unit cost of 100`;
      return { warning: `${start}. It is not a share of a price: give the amount, ${example}.` };
    }
    const implausible = (x) => (x > 0 && x < low) || x > high;
    if (!implausible(value)) return {};
    const warning = `${start}, which is unusually ${value > high ? "large" : "small"}.`;
    const [, times, suffix] = grammar.units[unit].likely.find(([least]) => value >= least) ?? [];
    const guess = times && !written && !number.endsWith("%") ? digits(value * times, 4) + suffix : "";
    return guess && !implausible(parse(guess, unit)) ? { warning, guess } : { warning };
  }

  // A control's value in its model's unit, with an error, or a warning, and perhaps a guess.
  function read(control, text) {
    if (!text.trim()) return control.optional ? { value: NaN } : { value: NaN, error: "Give a value." };
    const shown = `“${text.length > 60 ? `${text.slice(0, 57)}…` : text.trim()}”`;
    let value;
    try {
      if (control.sets) {
        const { percent, early, due, echo } = readTerms(text, grammar.terms, Refusal);
        return { value: NaN, echo, parts: [parseNumber(`${percent}%`), ...[early, due].map((day) => parse(`${day} days`, "years"))] };
      }
      value = parse(forCommand(control, text), control.unit);
    } catch (refusal) {
      if (!(refusal instanceof Refusal)) throw refusal;
      return { value: NaN, error: `${shown} ${refusal.message}.` };
    }
    const [[low, high], [withLow, withHigh]] = [control.bounds, control.closed];
    if (!((withLow ? value >= low : value > low) && (withHigh ? value <= high : value < high))) {
      const guess = high === 1 && value > 1 && value <= 100 && control.suffix === "%" ? `${digits(value, 12)}%` : "";
      return { value: NaN, error: `${shown} is out of range. It must be ${control.range}.`, guess };
    }
    if (!isBareDays(control, text)) return { value, ...doubt(text, control.unit, control.plausible) };
    // Less than a day was probably meant as years.
    return { value, ...doubt(text, "days", [1, control.plausible[1] * control.scale]) };
  }

  return { read, forCommand };
}
