-- Says what is unfinished in an item: the tokens so far of one declaration, statement or entry of a list.

local words = require('ori.words')

local M = {}

---@class OriToken
---@field text string A literal is `"`, and a keyword that is used as a name is `name`.
---@field index integer Its place in its item.
---@field column integer
---@field indent integer The margin of its line, or of the opener's line if its own starts inside a bracket that has closed.
---@field starts_line boolean

-- A bracket within an item counts as its opener alone.
---@alias OriItem OriToken[]

local IFS = { ['if'] = true, ['$if'] = true }

---@param item OriItem
---@param is_wanted fun(token: OriToken): any
---@return OriToken|nil
function M.find_last(item, is_wanted)
  for index = #item, 1, -1 do
    if is_wanted(item[index]) then
      return item[index]
    end
  end
end

-- Finds the last token that is one of the given texts.
---@param item OriItem
---@param ... string
---@return OriToken|nil
function M.last(item, ...)
  local texts = { ... }
  for index = #item, 1, -1 do
    for _, text in ipairs(texts) do
      if item[index].text == text then
        return item[index]
      end
    end
  end
end

---@param item OriItem
---@param index integer
---@return string text Empty beyond the ends of the item.
function M.text_at(item, index)
  return item[index] and item[index].text or ''
end

-- A constant does not count, as it is laid out like a `let`.
---@param item OriItem
---@return boolean
function M.is_declaration(item)
  local first, second = M.text_at(item, 1), M.text_at(item, 2)
  if first:match('^%$.') then
    local has_parameters = second == '(' or second == '<' or second == 'tests'
    return has_parameters and M.last(item, '->') ~= nil
  end
  return first:match('^@.') ~= nil or first:match('^%a') ~= nil and first ~= 'let' and words.declaring[first] == true
end

---@param item OriItem
---@return boolean
function M.is_type_declaration(item)
  return M.is_declaration(item) and M.last(item, 'type') ~= nil
end

-- Whether the item is a declaration that has not reached its `=` or its members.
---@param item OriItem
---@return boolean
function M.is_head(item)
  return M.is_declaration(item) and not M.last(item, '=')
end

-- Finds the `with` that has no `in` yet. Unless a name follows it, that word is a name itself.
---@param item OriItem
---@return OriToken|nil
function M.open_with(item)
  local token = M.last(item, 'in', 'with')
  if token and token.text == 'with' then
    local following = M.text_at(item, token.index + 1)
    return following:match('^[%a_]') and not words.keywords[following] and token or nil
  end
end

-- Finds the first `for` or `while` that has no body yet. The `for` of `impl A for B` has no `in`.
---@param item OriItem
---@return OriToken|nil
function M.open_loop(item)
  local body, last_in = M.last(item, 'do', 'yield'), M.last(item, 'in')
  for index = body and body.index + 1 or 1, #item do
    local text = item[index].text
    if text == 'while' or (text == 'for' or text == '$for') and last_in and last_in.index > index then
      return item[index]
    end
  end
end

-- Finds the `if` that has no `else` yet, or the `else if` of its chain that last started a line.
---@param item OriItem
---@return OriToken|nil
function M.open_if(item)
  local unmatched_elses = 0
  for index = #item, 1, -1 do
    local token = item[index]
    if token.text == 'else' and IFS[M.text_at(item, index + 1)] then
      if unmatched_elses == 0 and token.starts_line then
        return token
      end
    elseif token.text == 'else' then
      unmatched_elses = unmatched_elses + 1
    elseif IFS[token.text] and M.text_at(item, index - 1) ~= 'else' then
      if unmatched_elses == 0 then
        return token
      end
      unmatched_elses = unmatched_elses - 1
    end
  end
end

-- Whether a comma would be part of the item, as in `where A: B, C: D` and `with A = a, B = b in`.
---@param item OriItem
---@return boolean
function M.takes_comma(item)
  return M.is_declaration(item) or M.open_with(item) ~= nil
end

return M
