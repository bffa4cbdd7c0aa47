-- A Pandoc filter that writes mathematics as the MathML that browsers draw well.

-- Pandoc's accents are combining marks, which Chromium sets beside a narrow letter or loses.
local spacing_accents = {
  ["\u{302}"] = "\u{2C6}", ["\u{303}"] = "\u{2DC}", ["\u{307}"] = "\u{2D9}", ["\u{308}"] = "\u{A8}",
  ["\u{30C}"] = "\u{2C7}", ["\u{203E}"] = "\u{AF}",
}

-- Chromium does not stretch the bar of \overline, so site.css draws it.
local function accent(mark)
  if mark == "\u{AF}" then return '<mo class="overline"></mo>' end
  return spacing_accents[mark] and '<mo accent="true" stretchy="false">' .. spacing_accents[mark] .. "</mo>"
end

local function to_mathml(formula)
  local mathml = pandoc.write(pandoc.Pandoc { pandoc.Plain { formula } }, "html", { html_math_method = "mathml" })
    :gsub('<mover>(<mi[^<]*</mi><mo accent)', '<mover accent="true">%1')
    :gsub('<mo accent="true">(.-)</mo>', accent)
    :gsub("<mo>(\u{2032}</mo>)", '<mo class="prime">%1')
    :gsub("<mo>(\u{2033}</mo>)", '<mo class="prime">%1')
    -- A norm's bars, which would be spaced as "is parallel to".
    :gsub('fix">\u{2225}', 'fix">\u{2016}')
    -- A name such as sin or tr, around which site.css puts thin spaces.
    :gsub("<mrow>(<mi[^<]*</mi><mo>&#8289;</mo></mrow>)", '<mrow class="function">%1')
  return pandoc.RawInline("html", (mathml:gsub("\n$", "")))
end

-- A browser would break the line between a formula and the full stop after it.
local function keep_punctuation(text)
  for i = #text - 1, 1, -1 do
    if text[i].mathtype == "InlineMath" and text[i + 1].tag == "Str" then
      text[i] = pandoc.Span({ text[i], text:remove(i + 1) }, { class = "unbroken" })
    end
  end
  return text
end

return { { Inlines = keep_punctuation }, { Math = to_mathml } }
