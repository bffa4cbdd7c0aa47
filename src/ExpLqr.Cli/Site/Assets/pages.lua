-- A Pandoc filter that fits pages written for GitHub and Jupyter to the site.

local function leads_to_missing_page(link)
  local path = link.target:gsub("#.*", ""):gsub("%%(%x%x)", function(hex) return string.char(tonumber(hex, 16)) end)
  local is_page = not path:find("^/") and not path:find(":") and (path:find("%.md$") or path:find("%.ipynb$"))
  return is_page and not pcall(pandoc.system.times, path)
end

-- A course may lack some of the pages that the front page's lists offer.
local function drop_items_with_missing_pages(div)
  if not div.classes:includes("if-present") then return nil end
  return pandoc.BulletList(div.content[1].content:filter(function(item)
    local is_whole = true
    item:walk { Link = function(link) is_whole = is_whole and not leads_to_missing_page(link) end }
    return is_whole
  end))
end

local function unlink_missing_page(link)
  if not leads_to_missing_page(link) then return nil end
  io.stderr:write("WARN: The course has no ", link.target, ", so a link to it is plain text.\n")
  return link.content
end

-- In a table GitHub needs a backslash before a bar, even in code, and does not show it.
local function unescape_bars(table)
  return table:walk { Code = function(code) return pandoc.Code((code.text:gsub("\\|", "|")), code.attr) end }
end

-- Without a title, a page goes by its file's name in the browser's tab and in a search.
local function title_from_heading(page)
  local first = page.blocks[1]
  if page.meta.title or not first or first.tag ~= "Header" or first.level ~= 1 then return nil end
  page.meta.title = page.blocks:remove(1).content
  page.meta.pagetitle = pandoc.utils.stringify(page.meta.title)
  return page
end

-- A search reads a page's text, and not its place in the sidebar.
local function say_whom_it_is_for(page)
  local root = quarto.project.directory
  local name = pandoc.path.make_relative(quarto.doc.input_file, root):gsub("\\", "/")
  local file = assert(io.open(pandoc.path.join { root, "readers.json" }))
  for reader, pages in pairs(quarto.json.decode(file:read("a"))) do
    if pandoc.List(pages):includes(name) then page.blocks:insert(1, pandoc.Div(reader, { class = "reader" })) end
  end
  file:close()
  return page
end

return {
  { Div = drop_items_with_missing_pages },
  { Link = unlink_missing_page, Table = unescape_bars, Pandoc = title_from_heading },
  { Pandoc = say_whom_it_is_for },
}
