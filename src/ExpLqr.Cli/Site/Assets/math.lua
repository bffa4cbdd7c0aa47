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

function Math(formula)
  local mathml = pandoc.write(pandoc.Pandoc { pandoc.Plain { formula } }, "html", { html_math_method = "mathml" })
    :gsub('<mover>(<mi[^<]*</mi><mo accent)', '<mover accent="true">%1')
    :gsub('<mo accent="true">(.-)</mo>', accent)
    :gsub("<mo>(\u{2032}</mo>)", '<mo class="prime">%1')
    :gsub("<mo>(\u{2033}</mo>)", '<mo class="prime">%1')
    -- A norm's bars, which would be spaced as "is parallel to".
    :gsub('fix">\u{2225}', 'fix">\u{2016}')
    -- The thin space of "tr P".
    :gsub("(&#8289;</mo></mrow>)(<m[insf])", '%1<mspace width="0.17em"></mspace>%2')
  return pandoc.RawInline("html", (mathml:gsub("\n$", "")))
end
