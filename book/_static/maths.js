// MathJax's settings. Its menu is off, because some of its items fetch files.
window.MathJax = {
  svg: { fontCache: "local" },
  options: { enableMenu: false, ignoreHtmlClass: "sidebar-primary-item|ex-results" },
};

// A folded table would be missing from a printed page.
{
  let folded = [];
  addEventListener("beforeprint", () => {
    folded = [...document.querySelectorAll(".cl details:not([open])")];
    for (const details of folded) details.open = true;
  });
  addEventListener("afterprint", () => {
    for (const details of folded) details.open = false;
  });
}
