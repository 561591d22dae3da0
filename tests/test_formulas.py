"""Formulas are typeset with no browser."""

import re
import sys

import pytest

from creditlot.display.markup import Html, tex
from creditlot.display.mathjax import typeset


def words(markup):
    return re.sub(r"<style>.*?</style>|<[^>]*>", "", markup, flags=re.DOTALL)


def test_a_formula_becomes_a_drawing_and_mathml():
    done = typeset(r"<p>So \(a &lt; 12\) and \[\frac{b}{c}\]</p>")
    assert words(done) == "So a&lt;12 and bc"
    assert "<mfrac><mi>b</mi><mi>c</mi></mfrac>" in done
    assert re.findall("<mjx-container[^>]*>", done) == [
        "<mjx-container>",
        '<mjx-container display="true">',
    ]


def test_a_page_defines_each_glyph_that_it_uses_once_and_first():
    typeset(r"\(z\)")
    page = typeset(r"<head><title>\(q\)</title></head><body class='a'>\(x + x\) \(x\)</body>")
    assert re.findall('<path id="MJX-TEX-(.*?)"', page) == ["I-1D465", "N-2B"]
    assert page.index("<body") < page.index("<path") < page.index("<use")
    assert r"<title>\(q\)</title>" in page


@pytest.mark.parametrize(
    "markup",
    [
        r"<pre><span>re.sub(r'\(a\)')</span></pre>",
        r"<code>\[a\]</code>",
        r"<script>const a = /\(x\)/;</script>",
        r'<img alt="\(x\)">',
        r"<p>an open \( here</p><p>and \) there</p>",
    ],
)
def test_code_and_attributes_are_left_alone(markup):
    assert typeset(markup) == markup


@pytest.mark.parametrize("source", [r"\nosuchmacro", r"\frac{1}", r"\href{javascript:x}{y}"])
def test_a_bad_formula_is_reported_every_time(source):
    complaints = []
    assert typeset(tex(source) * 2, complaints.append).count("data-mjx-error") == 2
    assert [source in complaint for complaint in complaints] == [True, True]


def test_a_symbol_names_the_column_that_it_heads():
    assert re.findall('aria-label="(.*?)"', typeset(r"<th>\(T_s\)</th><td>\(x\)</td>")) == ["T s"]


def test_text_in_a_formula_stays_text():
    assert "<b>" not in typeset(tex(r"\text{<b>} \text{'); throw 1; ('}"))


def test_an_output_is_typeset_for_colab_only(monkeypatch):
    output = Html(tex("x"))
    assert r"\(x\)" in output._repr_mimebundle_()["text/html"]
    monkeypatch.setitem(sys.modules, "google.colab", sys)
    assert words(output._repr_mimebundle_()["text/html"]) == "x"
