"""Checks that run inside a page."""

from axe_playwright_python.base import AXE_SCRIPT

BAD_MATHS = r"""() => {
    const lacksAGlyph = (formula) => [...formula.querySelectorAll("use")]
        .some((glyph) => !document.getElementById(glyph.href.baseVal.slice(1)));
    const bad = [...document.querySelectorAll("mjx-container")]
        .filter((formula) => !formula.querySelector("svg") || lacksAGlyph(formula))
        .map((formula) => formula.textContent);
    const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
        const { data, parentElement } = texts.currentNode;
        const raw = /\\[a-zA-Z(\[]|\$|\{(glue|eval|cite|download)\}|\*\*/.test(data);
        const asCode = parentElement.closest("pre, code, .sig, script, style, mjx-container");
        if (raw && !asCode) bad.push(data);
    }
    return bad;
}"""

# Marks that a line could break before, because they follow a formula and are not tied to it.
LOOSE_PUNCTUATION = """() => [...document.querySelectorAll("mjx-container:not([display])")]
    .filter((formula) => getComputedStyle(formula).whiteSpace !== "nowrap")
    .flatMap((formula) => formula.nextSibling?.data?.match(/^[.,;:)?]/) ?? [])"""

# A formula keeps its size without its glyphs, which are a third of a chapter's elements. With no
# transitions, a theme's colours can be read as soon as it is set.
LIGHTEN = """() => {
    const all = (selector) => document.querySelectorAll(selector);
    for (const drawing of all("mjx-container > svg")) drawing.replaceChildren();
    for (const math of all("math")) if (!math.closest("th, a, label")) math.textContent += "";
    if (!document.getElementById("still")) {
        const style = '<style id="still">* { transition: none !important; }</style>';
        document.head.insertAdjacentHTML("beforeend", style);
    }
}"""

WIDTH_WHEN_UNFOLDED = """() => {
    for (const details of document.querySelectorAll("details")) details.open = true;
    return document.documentElement.scrollWidth;
}"""

# The least contrast ratio, as WCAG defines it, of any text in the outputs against its background.
LEAST_CONTRAST = """() => {
    const channels = (colour) => colour.match(/[\\d.]+/g).map(Number);
    const light = (colour) => channels(colour).slice(0, 3)
        .map((c) => (c /= 255) <= 0.03928 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4)
        .reduce((sum, c, i) => sum + c * [0.2126, 0.7152, 0.0722][i], 0.05);
    const behind = (node) => {
        const colour = node ? getComputedStyle(node).backgroundColor : "rgb(255, 255, 255)";
        return (channels(colour)[3] ?? 1) > 0.5 ? colour : behind(node.parentElement);
    };
    const texts = ".cl :is(td, th, p, mark, small, code, figcaption, span)";
    return Math.min(21, ...[...document.querySelectorAll(texts)].map((node) => {
        const ratio = light(getComputedStyle(node).color) / light(behind(node));
        return Math.max(ratio, 1 / ratio);
    }));
}"""

TOO_WIDE_TO_PRINT = """() => {
    dispatchEvent(new Event("beforeprint"));
    const edge = document.documentElement.clientWidth + 1;
    return [...document.querySelectorAll("article :is(table, img, mjx-container > svg)")]
        .filter((node) => node.getBoundingClientRect().right > edge)
        .map((node) => node.textContent.slice(0, 60));
}"""

# Whatever would have to be scrolled sideways, with every fold open and all the code shown.
CUT_OFF = """() => {
    for (const details of document.querySelectorAll("details")) details.open = true;
    for (const box of document.querySelectorAll("#cl-code")) box.checked = true;
    return [...document.querySelectorAll("article :is(div, pre, figure)")]
        .filter((node) => node.scrollWidth > node.clientWidth + 1 && node.clientWidth)
        .map((node) => `${node.scrollWidth} px: ${node.textContent.slice(0, 80)}`);
}"""

# axe-core takes a millisecond or more for each element, and a chapter has tens of thousands. So it
# is spared the insides of formulas and of highlighted code, and then, for contrast alone, any text
# that is set exactly like an earlier one.
_AXE = """async () => {
    const all = (selector) => [...document.querySelectorAll(selector)];
    const style = (node) => !node ? ""
        : [style(node.parentElement), node.tagName, node.className, node.style?.color].join();
    const firstOfItsKind = (seen) => (node) => !seen.has(style(node)) && seen.add(style(node));
    const found = [];
    async function run(theme, options) {
        document.documentElement.dataset.theme = theme;
        const results = await axe.run({ resultTypes: ["violations"], preload: false, ...options });
        for (const { id, impact, nodes } of results.violations) {
            const example = `${nodes[0].html.slice(0, 120)} ${nodes[0].any[0]?.message ?? ""}`;
            if (/serious|critical/.test(impact) || id === "empty-table-header") {
                found.push(`${theme}: ${id}, ${nodes.length} like ${example}`);
            }
        }
    }

    for (const details of all("article details")) details.open = true;
    for (const box of all("#cl-code")) box.checked = true;
    const isNew = firstOfItsKind(new Set());
    for (const token of all("pre > span").filter((node) => !isNew(node))) token.remove();
    const colours = ["color-contrast", "link-in-text-block"];
    const off = [...colours, "region"].map((id) => [id, { enabled: false }]);
    await run("light", { rules: Object.fromEntries(off) });

    const hasText = (node) => [...node.childNodes].some((n) => n.nodeType === 3 && n.data.trim());
    const kept = new Set();
    for (let node of all(".bd-article *").filter(hasText).filter(firstOfItsKind(new Set()))) {
        for (; node; node = node.parentElement) kept.add(node);
    }
    for (const node of all(".bd-article *")) if (!kept.has(node)) node.remove();
    for (const theme of ["light", "dark"]) await run(theme, { runOnly: colours });
    return found;
}"""


def barriers(page):
    """What axe-core finds serious, in either theme. This takes the page apart, so do it last."""
    page.evaluate(LIGHTEN)
    page.evaluate(AXE_SCRIPT)
    return page.evaluate(_AXE)
