-- Reads the code above a line into the brackets that are open there, and the unfinished item in each.
-- It goes by tokens: what is being typed has no tree but a flat error node.

local M = {}

---@class OriToken
---@field text string A literal is `"`, and a member's name is `name`.
---@field column integer
---@field indent integer Of the last line that started outside any bracket that has since closed.
---@field starts_line boolean

---@class OriBracket
---@field opener string|nil None for the file.
---@field indent integer Of the line of its opener.
---@field item OriToken[] Nested brackets count as their opener alone.
---@field line_indent integer Of the last line that started directly in it.
---@field line string|nil The text of the line of its opener.
---@field holds_arms boolean|nil

local CLOSERS = { [')'] = true, [']'] = true, ['}'] = true }
local PATTERNS = {
  '^[%w_$@#]+', '^%.%.[.=]?', '^[-=|]>', '^[&|?*<][&|?*<]=?', '^[-+*/%%<>=!^&|]=', '^.[\128-\191]*',
}

---@param line string
---@param at integer
---@return integer|nil end_ Of the string or character that starts at `at`.
local function quote_end(line, at)
  local quote = line:sub(at, at)
  repeat
    at = line:find('[\\' .. quote .. ']', at + (line:sub(at, at) == '\\' and 2 or 1))
  until not at or line:sub(at, at) == quote
  return at
end

---@param line string
---@param at integer
---@return string text
function M.token_at(line, at)
  for _, pattern in ipairs(PATTERNS) do
    local text = line:sub(at):match(pattern)
    if text then
      return text
    end
  end
  return ''
end

---@param lines string[]
---@param continues fun(bracket: OriBracket, word: string): any Whether a line that starts so goes on with the item.
---@param ends_at_comma fun(item: OriToken[]): boolean
---@return OriBracket|nil innermost None inside a template.
function M.read(lines, continues, ends_at_comma)
  local open = { { indent = 0, item = {}, line_indent = 0 } }
  local in_template = false
  for _, line in ipairs(lines) do
    local at, starts_line = line:find('%S'), not in_template
    while at and (in_template or line:sub(at, at + 1) ~= '//') do
      local text, bracket = M.token_at(line, at), open[#open]
      local length, previous = #text, bracket.item[#bracket.item]
      if in_template then
        in_template, length = text ~= '`', text == '\\' and 2 or 1
      elseif CLOSERS[text] or bracket.opener == '<' and text:sub(1, 1) == '>' then
        while #open > 1 and table.remove(open).opener == '<' and CLOSERS[text] do
        end
        length = 1
      else
        if starts_line then
          bracket.item = continues(bracket, text) and bracket.item or {}
          bracket.line_indent = vim.fn.strdisplaywidth(line:sub(1, at - 1))
        end
        if text == '"' or text == "'" then
          length, text = (quote_end(line, at) or #line) - at + 1, '"'
        elseif previous and previous.text == '.' then
          text = text:gsub('^[%a_].*', 'name')
        end
        in_template = text == '`'
        if text == ';' or text == ',' and ends_at_comma(bracket.item) then
          bracket.item = {}
        else
          table.insert(bracket.item, { text = text, column = at - 1, indent = bracket.line_indent, starts_line = starts_line })
        end
        if text:match('^[%(%[{]$') or text == '<' and line:sub(at - 1, at - 1):match('[%w_]') then
          local holds_arms = text == '{' and vim.tbl_contains(vim.tbl_map(function(it) return it.text end, bracket.item), 'match')
          local indent = bracket.line_indent
          table.insert(open, { opener = text, indent = indent, line_indent = indent, item = {}, holds_arms = holds_arms, line = line })
        end
      end
      at, starts_line = line:find('%S', at + length), false
    end
    -- Type arguments break after their `<` or not at all, so this one was a comparison.
    if open[#open].opener == '<' and open[#open].line == line and #open[#open].item > 0 then
      table.remove(open)
    end
  end
  return not in_template and open[#open] or nil
end

return M
