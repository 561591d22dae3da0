// Make the download button save a file, where the theme's link would show it as text.
for (const link of document.querySelectorAll("a.btn-download-source-button")) {
  link.download = decodeURIComponent(link.pathname.split("/").pop());
  link.removeAttribute("target");
  if (location.protocol !== "file:") continue;

  // A page on disk may neither save nor read another file, but it may run a script.
  // So the build writes each download once more, as a script beside it.
  link.addEventListener("click", (event) => {
    event.preventDefault();
    const script = Object.assign(document.createElement("script"), { src: `${link.href}.js` });
    script.onload = () => {
      const href = URL.createObjectURL(new Blob([script.fileText], { type: "application/octet-stream" }));
      Object.assign(document.createElement("a"), { href, download: link.download }).click();
      script.remove();
    };
    script.onerror = () => location.assign(link.href);
    document.head.append(script);
  });
}
