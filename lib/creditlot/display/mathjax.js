// Runs after MathJax's own files, in an engine that has no document. mathjax.py calls `typeset`.
const parts = MathJax._;
const adaptor = parts.adaptors.liteAdaptor.liteAdaptor();
parts.handlers.html_ts.RegisterHTMLHandler(adaptor);
const input = new parts.input.tex_ts.TeX({
  packages: ["base", "ams", "boldsymbol", "cancel", "mathtools", "textmacros"],
  formatError(jax, error) { throw error; },
});
const output = new parts.output.svg_ts.SVG({
  font: new parts.output.svg.fonts.tex_ts.TeXFont(),
  fontCache: "global",
});
const page = parts.mathjax.mathjax.document("", { InputJax: input, OutputJax: output });
const serialiser = new parts.core.MmlTree.SerializedMmlVisitor.SerializedMmlVisitor();

// A chapter has a thousand formulas, so whatever does not draw is left out.
function prune(node) {
  node.children = node.children.flatMap((child) => {
    if (!child.children) return [child];
    prune(child);
    for (const name of ["data-mml-node", "data-mjx-texclass", "data-c"]) delete child.attributes[name];
    return child.kind === "g" && !Object.keys(child.attributes).length ? child.children : [child];
  });
}

function typeset(tex, display) {
  try {
    const container = page.convert(tex, { display });
    prune(container);
    const tree = page.convert(tex, { display, end: parts.core.MathItem.STATE.CONVERT });
    const mathml = serialiser.visitTree(tree).replace(/\n */g, "");
    return { svg: adaptor.innerHTML(container), mathml };
  } catch (error) {
    return { error: error.message };
  }
}

// The outline of every glyph that has been drawn so far, by its id.
function glyphs() {
  const paths = adaptor.childNodes(output.fontCache.getCache());
  return Object.fromEntries(paths.map(({ attributes }) => [attributes.id, attributes.d]));
}
