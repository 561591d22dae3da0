{#- The box of a slide's equation, centred above its line of words. `size` is in MathJax's ex, of
    which 2.26 make an em, and the other lengths are in points, of 12,700 units each. Office sets
    formulas about a quarter taller than MathJax does. -#}
{%- set width, height = size[0]|float / 2.26, 1.25 * size[1]|float / 2.26 -%}
{%- set points = [32, 630 / width, 245 / height]|min|int -%}
<p:spPr><a:xfrm>
<a:off x="{{ (12700 * (360 - points * width / 2))|int }}" y="{{ (12700 * (196 - points * height / 2))|int }}"/>
<a:ext cx="{{ (12700 * points * width)|int }}" cy="{{ (12700 * points * height)|int }}"/>
</a:xfrm></p:spPr>
<p:txBody><a:bodyPr wrap="none" lIns="0" tIns="0" rIns="0" bIns="0" anchor="ctr"><a:noAutofit/></a:bodyPr>
<a:lstStyle><a:lvl1pPr algn="ctr"><a:defRPr sz="{{ 100 * points }}"/></a:lvl1pPr></a:lstStyle>
