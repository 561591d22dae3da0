-- Words that follow a slide's picture, equation, table or code get a box of their own. pandoc puts
-- two columns into the layout "Two Content", whose boxes stand one above the other in template.pptx.

local function is_exhibit(block)
  local first = block.t == "Para" and block.content[1].t
  return block.t == "Table" or block.t == "CodeBlock" or first == "Image" or first == "Math"
end

function Pandoc(deck)
  local blocks, words = pandoc.List(), nil
  for i, block in ipairs(deck.blocks) do
    if i > 1 and deck.blocks[i - 1].t == "Header" and is_exhibit(block) then
      words = pandoc.List()
    end
    if not words then
      blocks:insert(block)
    elseif block.t == "Div" then -- the notes, which end a slide
      local function column(content) return pandoc.Div(content, { class = "column" }) end
      local exhibit = words:remove(1)
      local both = pandoc.Div({ column({ exhibit }), column(words) }, { class = "columns" })
      blocks:extend({ #words > 0 and both or exhibit, block })
      words = nil
    else
      words:insert(block)
    end
  end
  assert(not words, "the last slide has no notes")
  return pandoc.Pandoc(blocks, deck.meta)
end

-- Impress shows a fault for a sign with nothing on one side of it, drops TeX's spaces, spreads words
-- and numbers, and closes a square bracket with a round one. It reads these spellings well.
local spellings = {
  { "\\\\%[%d+pt%]", "\\\\" },
  { "\\begin{aligned}", "\\begin{array}{ll}" }, -- for which pandoc 3 would write a bare &
  { "\\end{aligned}", "\\end{array}" },
  { "&", "\\text{ }&\\text{ }" },
  { "%^%*", "^{\\text{*}}" },
  { "%^{%*}", "^{\\text{*}}" },
  { "\\qquad", "\\text{\u{2003}\u{2003}}" },
  { "\\quad", "\\text{\u{2003}}" },
  { "(%d+){,}([%d.]+)", "\\text{%1,%2}" },
  { "\\mathrm{(%a+)}", "\\text{%1}" },
  { "\\min%(", "\\,\\text{min}(" },
  { "\\left%[", "\\left(" },
  { "\\right%]", "\\right)" },
}

function Math(formula)
  for _, spelling in ipairs(spellings) do
    formula.text = formula.text:gsub(spelling[1], spelling[2])
  end
  return formula
end
