"""Turn the drawn glyphs of formulas into type, so that a PDF's formulas can be searched.

A PDF would otherwise repeat the outline of a glyph wherever it occurs, at many times the size.
"""

import base64
import io
import re
import unicodedata
from collections import defaultdict
from collections.abc import Mapping

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.svgLib.path import parse_path

# MathJax names a glyph by its face and its code point, and draws it on an em of 1000, y upwards.
_NAME = r"(?P<face>MJX-[\w-]+)-(?P<code>[0-9A-F]+)"
_OUTLINE = re.compile(rf'<path id="{_NAME}" d="(?P<outline>[^"]*)"/>')
_USE = re.compile(rf'<use href="#{_NAME}"(?: transform="(?P<place>[^"]*)")?></use>')
_EM = 1000


def _character(code: str) -> int:
    """A mathematical italic x is found by searching for x."""
    kind, _, plain = unicodedata.decomposition(chr(int(code, 16))).partition(" ")
    return int(plain if kind == "<font>" else code, 16)


def _font(face: str, outlines: Mapping[int, str]) -> str:
    """One face as a rule of CSS."""
    names = {code: f"u{code:X}" for code in outlines}
    glyphs, metrics = {}, {}
    for name, outline in {".notdef": "", **{names[c]: o for c, o in outlines.items()}}.items():
        pen = TTGlyphPen(None)
        parse_path(outline, Cu2QuPen(pen, max_err=1))
        glyphs[name] = pen.glyph()
        across = [x for x, _ in glyphs[name].coordinates] or [0]
        # A reader of the PDF takes the gap after a glyph's advance for a space.
        metrics[name] = (max(max(across) + 50, 0), min(across))
    builder = FontBuilder(_EM, isTTF=True)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap(names)
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics(metrics)
    builder.setupHorizontalHeader(ascent=750, descent=-250)
    builder.setupNameTable({"familyName": face, "styleName": "Regular", "psName": face})
    builder.setupOS2(fsType=0)
    builder.setupPost()
    builder.save(file := io.BytesIO())
    address = f"data:font/ttf;base64,{base64.b64encode(file.getvalue()).decode()}"
    rule = f"font: {_EM}px {face}; stroke: none; text-rendering: geometricPrecision"
    return f'@font-face {{ font-family: {face}; src: url("{address}") }} .{face} {{ {rule} }}'


def fonts(markup: str) -> str:
    """A style sheet with every glyph that some pages define."""
    faces: dict[str, dict[int, str]] = defaultdict(dict)
    for glyph in _OUTLINE.finditer(markup):
        faces[glyph["face"]][_character(glyph["code"])] = glyph["outline"]
    return "\n".join(_font(face, outlines) for face, outlines in faces.items())


def as_type(markup: str) -> str:
    """Set each glyph in one of the `fonts`, where it was drawn."""

    def letter(use: re.Match[str]) -> str:
        place = f"{use['place'] or ''} scale(1,-1)"
        return (
            f'<text class="{use["face"]}" transform="{place}">&#{_character(use["code"])};</text>'
        )

    return _USE.sub(letter, markup)
