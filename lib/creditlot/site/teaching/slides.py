"""`creditlot book --slides`: a PowerPoint deck from each Markdown file in book/slides."""

import base64
import re
import subprocess
import tempfile
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import resvg_py

from creditlot.display.markup import tex_block
from creditlot.display.mathjax import typeset
from creditlot.site.sources import BuildError, source_root
from creditlot.site.teaching.quoting import Chapter, fill
from creditlot.site.templates import render


def _fitted(xml: str, slide: str) -> str:
    """pandoc sizes neither tables nor equations, and Impress stretches the latter to their box."""
    if formula := re.search(r"\$\$(.*?)\$\$", slide, re.DOTALL):
        size = re.findall(r'="([\d.]+)ex"', typeset(tex_block(formula[1])))
        box = render("slides/design/equation.xml", size=size)
        xml = re.sub(r"(?s)(<mc:Choice.*?)<p:spPr.*?<a:lstStyle ?/>", rf"\1{box}", xml)
    for table in re.findall(r"(?s)<a:tbl>.*?</a:tbl>", xml):
        larger = table.replace('h="0"', 'h="520000"').replace("<a:rPr", '<a:rPr sz="2000"')
        xml = xml.replace(
            table, re.sub("(<a:tcPr ?/>)?</a:tc>", '<a:tcPr anchor="ctr"/></a:tc>', larger)
        )
    return xml


def convert(source: str, deck: Path) -> None:
    """Markdown to PowerPoint. Figures become PNG, since an SVG would need one beside it."""
    with tempfile.TemporaryDirectory() as folder:
        for i, svg in enumerate(re.findall(r"data:image/svg\+xml;base64,\S+", source)):
            drawing = base64.b64decode(svg.partition(",")[2]).decode()
            Path(folder, f"{i}.png").write_bytes(resvg_py.svg_to_bytes(drawing, dpi=300))
            source = source.replace(svg, f"{i}.png")
        command = ["pandoc", f"-d{source_root() / 'book/slides/design/pandoc.yaml'}", "-odeck.pptx"]
        run = subprocess.run(command, input=source.encode(), cwd=folder, capture_output=True)
        if run.returncode:
            raise BuildError(f"pandoc could not write {deck.name}. {run.stderr.decode()}")
        slides = {f"ppt/slides/slide{i}.xml": s for i, s in enumerate(source.split("\n## "), 1)}
        with ZipFile(Path(folder, "deck.pptx")) as plain, ZipFile(deck, "w", ZIP_DEFLATED) as out:
            for name in plain.namelist():
                part = plain.read(name)
                out.writestr(name, _fitted(part.decode(), slides[name]) if name in slides else part)


def write(notebooks: Path, out: Path) -> None:
    """Each deck is named after the chapter that it quotes, as in shah or primer-2."""
    out.mkdir()
    for path in sorted((source_root() / "book/slides").glob("*.md")):
        chapter = Chapter(notebooks / f"{path.stem.rstrip('-123456789')}.ipynb")
        convert(fill(f"slides/{path.name}", chapter), out / f"{path.stem}.pptx")
