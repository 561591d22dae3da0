{% import "parts.html" as show -%}
<?xml version="1.0" encoding="UTF-8"?>
<quiz>
{%- for number, stories in variants.items() %}
{%- set name = "%d. %s" % (number, problems[number].title) %}
<question type="category">
<category><text>$course$/creditlot/{{ chapter }}/{{ name }}</text></category>
</question>
{%- for story in stories %}
<question type="cloze">
<name><text>{{ name }} (variant {{ "%02d" % loop.index }})</text></name>
<questiontext format="html"><text><![CDATA[
<p>{{ story.text | prose }}</p>
{%- for part in story.parts %}
<p>({{ show.letter(loop.index0) }}) {{ part.question | prose }} {1:NUMERICAL:={{ part.key.answer }}:{{ part.key.tolerance }}
{%- for value, tolerance, remark in part.key.slips %}~%0%{{ value }}:{{ tolerance }}#{{ remark | prose }}{% endfor %}} {{ show.unit(part) }}</p>
{%- endfor %}
<p><small>{{ show.rules() }} Type each number alone, with no unit and no mark between thousands.</small></p>
]]></text></questiontext>
<generalfeedback format="html"><text><![CDATA[
{%- for part in story.parts %}
<p>({{ show.letter(loop.index0) }}) {{ show.solution(part) }}</p>
{%- endfor %}
]]></text></generalfeedback>
<penalty>0.3333333</penalty>
<hidden>0</hidden>
</question>
{%- endfor %}
{%- endfor %}
</quiz>
