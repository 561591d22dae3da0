// Reads a supplier's terms in the steps of creditlot/offer/terms.py. Every word comes from Python.
function readTerms(text, { respellings, lexicon, parts, refusals, doubts, failures, sayings }, Refusal) {
  const say = (key, values) => wording.fill(sayings[key], values);
  const is = (part, tokens) => new RegExp(`^(?:${parts[part]})$`).test(tokens);
  const isStart = (token) => token === "invoice" || token === "delivery";
  const PERCENT = new RegExp(parts.percent);

  function tokenise() {
    let plain = text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").replace(/_|(?<=[a-z]{2})(?=[A-Z][a-z])/g, " ");
    plain = plain.toLowerCase().trim().replace(/\s+/g, " ");
    for (const [pattern, spelling] of respellings) plain = plain.replace(new RegExp(pattern, "g"), spelling);
    const matches = plain.matchAll(new RegExp(lexicon.map(([, pattern]) => `(${pattern})`).join("|"), "gu"));
    const found = [...matches].map(([word, ...groups]) => [lexicon[groups.findIndex(Boolean)][0], word]);
    const known = found.filter(([token]) => token && token !== "?");
    return [known.map(([token, word]) => (token === "#" ? word : token)), found.find(([token]) => token === "?")?.[1]];
  }

  function refuse(tokens, causes) {
    for (const [pattern, cause] of causes) if (new RegExp(pattern).test(tokens)) throw new Refusal(cause);
  }

  function* splits(tokens) {
    if (is("net", tokens) || is("period", tokens)) yield ["0 %", tokens];
    if (is("discount", tokens) && tokens.includes("now")) yield [tokens, "now"];
    for (const gap of tokens.matchAll(/ (?:[,/-] )?/g)) {
      const sides = [tokens.slice(0, gap.index), tokens.slice(gap.index + gap[0].length)];
      for (const [early, due] of [sides, [...sides].reverse()]) {
        const apart = gap[0].includes(",") && early.includes("%");
        if (is("discount", early) && (is("net", due) || (is("period", due) && apart))) yield [early, due];
      }
    }
  }

  const days = (part) => (part.replace(PERCENT, "").match(/\d+/)?.[0] ?? 0) * (part.includes("weeks") ? 7 : 1);

  if (text.length > 200) throw new Refusal(say("form"));
  const [found, word] = tokenise();
  refuse(found.join(" "), refusals);
  let tokens = found.filter((token) => !isStart(token)).join(" ");
  tokens = tokens.replace(/(now|net|off|,)(?: (?:[,-] )?\1)+/g, "$1").replace(/^[, ]+|[, ]+$/g, "");
  if (word) throw new Refusal(say("word", { word }));
  refuse(tokens, doubts);
  const readings = [...splits(tokens)].map(([a, b]) => [PERCENT.exec(a)[1], days(a), days(b)]);
  if (new Set(readings.map(String)).size !== 1) refuse(tokens, [...failures, ["", say("form")]]);
  const [[percent, early, due]] = readings;
  if (percent >= 100 || early > due) throw new Refusal(say(percent >= 100 ? "whole" : "late"));

  const when = (day) => say(day ? "day" : "now", { day });
  const phrase = say(!+percent ? "net" : early < due ? "discount" : "cut", { percent: +percent, early: when(early), due: when(due) });
  return { percent, early, due, echo: due ? `${phrase}. ${say(found.find(isStart) ?? "")}` : `${phrase}.` };
}
