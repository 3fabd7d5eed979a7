-- Reads the code above a line into the brackets that are open there, and the unfinished item in each.
-- It goes by tokens, because the tree of what is being typed is often one flat error node.

local items = require('ori.item')
local words = require('ori.words')

local M = {}

---@class OriBracket
---@field opener string|nil The file is a bracket without one.
---@field indent integer The margin of the opener's line.
---@field line_indent integer The margin of the last line that started directly in this bracket.
---@field item OriItem
---@field holds_arms boolean|nil

local OPENERS = { ['('] = true, ['['] = true, ['#['] = true, ['{'] = true }
local CLOSERS = { [')'] = true, [']'] = true, ['}'] = true }
-- Type arguments cannot hold these, so a `<` that is still open before one was a comparison.
local NOT_IN_TYPES = { [';'] = true, ['&&'] = true, ['||'] = true, ['do'] = true, ['then'] = true }
local LONGEST_SYMBOL = 3

---@param code string
---@param at integer
---@return string text The token that starts there. A name includes its `@`, `$` or `#`.
function M.token_at(code, at)
  local word = code:match('^[@$#]?[%w_]+', at) or code:match('^"+', at)
  if word then
    local longer = code:sub(at, at + #word)
    return words.keywords[longer] and longer or word
  end
  for length = LONGEST_SYMBOL, 2, -1 do
    local text = code:sub(at, at + length - 1)
    if words.symbols[text] then
      return text
    end
  end
  return code:sub(at, at)
end

---@param bracket OriBracket
---@param text string
---@return boolean
function M.is_closed_by(bracket, text)
  return CLOSERS[text] or bracket.opener == '<' and text:sub(1, 1) == '>'
end

-- A keyword is only a name in `rows.then(..)` and `find(where: ..)`.
---@param item OriItem
---@param text string
---@param rest string The two characters that follow it.
---@return string
local function plain_text(item, text, rest)
  if text:sub(1, 1) == '"' then
    return '"'
  end
  local is_member = items.text_at(item, #item) == '.'
  local is_key = rest == ':' or rest:match('^:[^%w_]')
  return words.keywords[text] and (is_member or is_key) and 'name' or text
end

---@param bracket OriBracket
---@param token OriToken
local function add(bracket, token)
  if token.text == ';' or token.text == ',' and not items.takes_comma(bracket.item) then
    bracket.item = {}
  else
    token.index = #bracket.item + 1
    table.insert(bracket.item, token)
  end
end

---@param outer OriBracket
---@param opener string
---@return OriBracket
local function new_bracket(outer, opener)
  return {
    opener = opener,
    indent = outer.line_indent,
    line_indent = outer.line_indent,
    item = {},
    holds_arms = items.last(outer.item, 'match') ~= nil,
  }
end

---@alias OriContinues fun(bracket: OriBracket, text: string): any Whether a line that starts with `text` goes on with the item.

---@param open OriBracket[] From the outermost to the innermost. The line's brackets are added and removed.
---@param line OriLine
---@param margin integer
---@param continues OriContinues
local function read_line(open, line, margin, continues)
  local code = line.code
  local at = code:find('%S')
  while at do
    local text = M.token_at(code, at)
    local length = #text
    while open[#open].opener == '<' and (CLOSERS[text] or NOT_IN_TYPES[text]) do
      table.remove(open)
    end
    local bracket = open[#open]
    if M.is_closed_by(bracket, text) then
      length = 1
      if bracket.opener then
        table.remove(open)
      end
    else
      local starts_line = at == 1 and not line.in_template
      if starts_line then
        bracket.item = (line.is_annotation or continues(bracket, text)) and bracket.item or {}
        bracket.line_indent = margin
      end
      text = plain_text(bracket.item, text, code:sub(at + length, at + length + 1))
      add(bracket, { text = text, column = margin + at - 1, indent = bracket.line_indent, starts_line = starts_line })
      if OPENERS[text] or text == '<' and code:sub(at - 1, at - 1):match('[%w_]') then
        table.insert(open, new_bracket(bracket, text))
      end
    end
    at = code:find('%S', at + length)
  end
end

-- Reading starts at a declaration, so that a broken one further up does no harm.
---@param lines OriLine[]
---@param number integer
---@return integer
local function declaration_above(lines, number)
  for above = number - 1, 2, -1 do
    local line, previous = lines[above], lines[above - 1]
    if previous.code == '' and not line.in_template then
      local first = line.code:match('^[@#]') or line.code:match('^[%w_]+')
      if first ~= 'let' and words.declaring[first] and vim.fn.indent(above) == 0 then
        return above
      end
    end
  end
  return 1
end

---@param lines OriLine[]
---@param number integer
---@param continues OriContinues
---@return OriBracket innermost The bracket that is open at the start of that line.
function M.open_at(lines, number, continues)
  local open = { { indent = 0, line_indent = 0, item = {} } }
  for above = declaration_above(lines, number), number - 1 do
    local line = lines[above]
    read_line(open, line, line.in_template and 0 or vim.fn.indent(above), continues)
  end
  return open[#open]
end

return M
