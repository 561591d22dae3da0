// Practice below a chapter's exercises. course/practice.py writes the script that calls `startPractice`.

// `readings` and `judge` follow course/answers.py, whose patterns and remarks they are given.
function answerJudge({ patterns: [noise, withUnit, styles], spellings, remarks }) {
  const whole = (pattern, text) => new RegExp(`^(?:${pattern})$`).exec(text);

  function readings(typed, unit) {
    const text = typed.normalize("NFKC").toLowerCase().replaceAll("−", "-").trim().replace(/\s+/g, " ");
    const match = whole(withUnit, text.replace(new RegExp(noise, "g"), ""));
    if (!match) return [];
    const [, sign, currency = "", number, rest] = match;
    const written = `${currency} ${rest}`.trim();
    const sizes = spellings[unit].filter(([pattern]) => whole(pattern, written)).map(([, size]) => size);
    if (!written) sizes.push(1);
    return styles.flatMap(([group, point, pattern]) => {
      if (!whole(`${pattern}(?: ?/ ?${pattern})?`, number)) return [];
      const [above, below = 1] = (sign + number).replaceAll(group, "").replaceAll(point, ".").split("/");
      return Number.isFinite(above / below) ? sizes.map((size) => (above / below) * size) : [];
    });
  }

  return (typed, [answer, tolerance, unit, slips]) => {
    if (!typed.trim()) return ["wrong", remarks.blank];
    const values = readings(typed, unit);
    if (!values.length) return ["unclear", remarks.unread];
    const near = (target, within, times = 1) => values.some((value) => Math.abs(times * value - target) <= within);
    if (near(answer, tolerance)) return ["right", ""];
    const slip = slips.find(([value, within]) => near(value, within));
    if (slip) return ["wrong", slip[2]];
    if (near(answer, tolerance, -1)) return ["unclear", remarks.sign];
    if (unit === "days" && near(answer, tolerance, 365)) return ["unclear", remarks.years];
    if (near(answer, 3 * tolerance)) return ["wrong", remarks.close];
    return ["wrong", remarks.wrong];
  };
}

function startPractice(data) {
  const judge = answerJudge(data);
  const root = document.querySelector("[data-practice]");
  const element = (tag, properties) => Object.assign(document.createElement(tag), properties);
  // The page has glyphs of its own, whose names these must not repeat.
  const [glyphs, ...drawings] = data.drawings.replaceAll("MJX-", "practice-").split("<hr>");
  const formulas = Object.fromEntries(data.formulas.map((tex, i) => [tex, drawings[i]]));
  root.insertAdjacentHTML("beforeend", glyphs);

  root.querySelectorAll("form").forEach((form, problem) => {
    const [pages, keys] = [data.pages[problem], data.keys[problem]];
    const [body, buttons, counter] = [element("div"), element("p"), element("small", { role: "status" })];
    const reveal = element("button", { type: "button", textContent: "Solution" });
    const another = element("button", { type: "button", textContent: "New numbers" });
    buttons.className = "cl-practice-buttons";
    buttons.append(element("button", { textContent: "Check" }), reveal, another, counter);
    let variant = Math.floor(Math.random() * pages.length);
    let solution, checks;

    function show() {
      body.innerHTML = pages[variant].replace(/\\\(.*?\\\)/g, (tex) => formulas[tex]);
      solution?.remove();
      solution = Object.assign(body.lastElementChild, { className: "cl-practice-solution" });
      form.append(solution);
      reveal.ariaExpanded = "false";
      counter.textContent = `Set ${variant + 1} of ${pages.length}`;
      checks = [...body.querySelectorAll("input")].map((input, part) => {
        const remark = element("output", { id: `practice-${problem}-${part}` });
        input.closest("label").after(remark);
        Object.assign(input, { type: "text", autocomplete: "off", spellcheck: false, enterKeyHint: "done" });
        input.setAttribute("aria-describedby", remark.id);
        const say = (verdict, text) => {
          Object.assign(remark, { className: verdict, textContent: text });
          input.ariaInvalid = verdict !== "" && verdict !== "right";
        };
        input.oninput = () => say("", "");
        return () => {
          if (!input.value.trim()) return;
          const [verdict, text] = judge(input.value, keys[variant][part]);
          say(verdict, `${{ right: "✓ Right.", wrong: "✗", unclear: "?" }[verdict]} ${text}`);
        };
      });
    }

    form.onsubmit = (event) => {
      event.preventDefault();
      for (const check of checks) check();
      const inputs = [...body.querySelectorAll("input")];
      if (inputs.every((input) => !input.value.trim())) inputs[0].focus();
    };
    reveal.onclick = () => {
      solution.hidden = !solution.hidden;
      reveal.ariaExpanded = !solution.hidden;
    };
    another.onclick = () => {
      variant = (variant + 1) % pages.length;
      show();
    };
    form.replaceChildren(body, buttons);
    show();
  });
}

// A script element, because a page that is opened from disk may fetch nothing else.
addEventListener("DOMContentLoaded", () => {
  const root = document.querySelector("[data-practice]");
  let script;
  root.addEventListener("toggle", ({ target }) => {
    if (script || !target.open) return;
    script = Object.assign(document.createElement("script"), { src: root.dataset.practice });
    script.onerror = () => {
      target.querySelector("form").textContent = "The problems could not be loaded. Close this one and open it again.";
      script = null;
    };
    document.head.append(script);
  }, true);
});
