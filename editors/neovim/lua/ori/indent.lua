-- Indents a line as the formatter would, from the code above it and its own first token.
-- editors/emacs/ori-ts-indent.el has the same rules, and tests/indented.ori tests both.

local brackets = require('ori.brackets')
local items = require('ori.item')
local literals = require('ori.literals')
local words = require('ori.words')

local M = {}

-- What `indentexpr` returns to leave a line as it is.
local KEEP = -1

-- An operator with a higher rank binds more tightly.
local RANKS = words.ranks
local NO_OPERATOR = 0

-- These line up with their construct, whereas other operators stand one level in.
local CLAUSE_OPERATORS = { ['|>'] = true, ['as'] = true, ['as?'] = true }
local BEFORE_OPERAND = { ['if'] = true, ['let'] = true, ['match'] = true, ['while'] = true }
local LOOP_CLAUSES = { ['do'] = true, ['for'] = true, ['if'] = true, ['yield'] = true }

-- The value of `indentkeys`: typing one of these at the start of a line may move the line.
---@return string
function M.keys()
  local keys = { '!^F', 'o', 'O', '0)', '0]', '0}', '0{', '0=//', '0==', '0=->', '0=pre(', '0=post(', '0=else ', '0=in ', '0=then ' }
  for word in pairs(vim.tbl_extend('keep', RANKS, words.head_clauses, LOOP_CLAUSES)) do
    -- A keyword or an `@` may still turn out to be the start of a name.
    table.insert(keys, '0=' .. word .. (word:match('^[%a@]') and ' ' or ''))
  end
  return table.concat(keys, ',')
end

local function step()
  return vim.fn.shiftwidth()
end

---@param token OriToken
---@return integer column One level in from the token's line.
local function below(token)
  return token.indent + step()
end

-- The clauses of a construct line up with it if it starts its line, and otherwise stand one level in.
---@param keyword OriToken
---@return integer
local function clause_column(keyword)
  return keyword.starts_line and keyword.indent or below(keyword)
end

-- A `-` that begins an item or a value is a sign, and not an operator.
---@param item OriItem
---@param token OriToken
---@return integer
local function rank_of(item, token)
  local begins_value = token.index == 1 or words.before_value[item[token.index - 1].text]
  return not begins_value and RANKS[token.text] or NO_OPERATOR
end

-- Finds the start of the item's last line that does not begin with an operator tighter than `rank`.
---@param item OriItem
---@param rank integer
---@return OriToken
local function line_start_within(item, rank)
  return items.find_last(item, function(token)
    return token.starts_line and rank_of(item, token) <= rank
  end) or item[1]
end

-- Counts the ever looser operators that start the next lines. Each pushes this line one level in.
---@param lines OriLine[]
---@param number integer
---@param bracket OriBracket
---@param rank integer The rank of the operator that starts this line.
---@param outer_rank integer The count ends at this rank, which is that of the operator around this line's.
---@return integer
local function count_looser_below(lines, number, bracket, rank, outer_rank)
  local count = 0
  for next_number = number + 1, #lines do
    local line = lines[next_number]
    local text = brackets.token_at(line.code, 1)
    local next_rank = not brackets.is_closed_by(bracket, text) and RANKS[text]
    if not line.is_comment and (not next_rank or next_rank <= math.max(outer_rank, RANKS['|>'])) then
      break
    elseif next_rank and next_rank < rank then
      count, rank = count + 1, next_rank
    end
  end
  return count
end

---@alias OriCountLooser fun(rank: integer, outer_rank: integer): integer

---@param item OriItem
---@param operator string
---@param count_looser OriCountLooser|nil
---@return integer
local function operator_column(item, operator, count_looser)
  local rank = RANKS[operator]
  local anchor = line_start_within(item, rank)
  local outer_rank = rank_of(item, anchor)
  if outer_rank == rank then
    return anchor.indent
  elseif CLAUSE_OPERATORS[operator] then
    local before_operand = items.find_last(item, function(token)
      return words.before_value[token.text] or BEFORE_OPERAND[token.text] or (RANKS[token.text] or rank) < rank
    end)
    local operand_starts_line = not before_operand or before_operand.index < anchor.index
    return operand_starts_line and anchor.indent or below(anchor)
  elseif operator == '.' or not count_looser then
    return below(anchor)
  end
  return below(anchor) + step() * count_looser(rank, outer_rank)
end

---@param item OriItem
---@return integer
local function else_column(item)
  local owner = items.open_if(item) or item[1]
  local follows_block = item[#item].text == '{' and items.text_at(item, #item - 1) == 'then'
  if follows_block and owner == items.last(item, 'if', '$if') then
    return owner.indent
  end
  return clause_column(owner)
end

-- Gives the column of a line if the end of the item above shows that more must follow.
---@param item OriItem
---@return integer|nil
local function column_after(item)
  local previous = item[#item].text
  if previous == ',' then
    local keyword = items.open_with(item) or items.last(item, 'where')
    local first_entry = keyword and item[keyword.index + 1]
    return first_entry and first_entry.column or below(item[1])
  elseif previous == 'then' and items.open_if(item) then
    return clause_column(items.open_if(item)) + step()
  elseif words.before_value[previous] then
    return below(line_start_within(item, NO_OPERATOR))
  elseif RANKS[previous] and not previous:match('^[.<>]') then -- `1..` and `List<T>` are complete.
    return below(item[1])
  end
end

-- Gives the column of a line if its first token, `text`, shows that it goes on with the item above.
---@param bracket OriBracket
---@param text string
---@param count_looser OriCountLooser|nil
---@return integer|nil
local function column_before(bracket, text, count_looser)
  local item = bracket.item
  local first = item[1]
  if text == '|' and items.is_type_declaration(item) then
    return below(first)
  elseif text == '|' and bracket.holds_arms and not items.last(item, '->', 'if') then
    return first.indent
  elseif RANKS[text] then
    return operator_column(item, text, count_looser)
  elseif text == 'else' then
    return else_column(item)
  elseif text == 'then' and items.open_if(item) then
    return clause_column(items.open_if(item))
  elseif text == 'in' and items.open_with(item) then
    local with = items.open_with(item)
    return items.text_at(item, with.index - 1) == 'in' and with.indent or clause_column(with)
  elseif LOOP_CLAUSES[text] and items.open_loop(item) then
    return clause_column(items.open_loop(item))
  elseif text == '->' then
    return below(item[#item])
  elseif text == 'where' or words.head_clauses[text] and items.is_head(item) then
    return below(first)
  elseif text == '{' and items.last(item, 'match') then
    return items.last(item, 'match').indent
  elseif text == '=' or text == '{' and items.is_head(item) then
    return first.indent
  end
end

---@param bracket OriBracket
---@param text string The first token of a line.
---@param count_looser OriCountLooser|nil
---@return integer|nil column None if the line starts a new item.
local function continuation_column(bracket, text, count_looser)
  if #bracket.item > 0 then
    return column_after(bracket.item) or column_before(bracket, text, count_looser)
  end
end

-- A comment lines up with the code that it stands above.
---@param lines OriLine[]
---@param number integer
---@return integer number The line of that code, or the last line if there is none.
local function line_to_follow(lines, number)
  if lines[number].is_comment then
    while lines[number].code == '' and number < #lines do
      number = number + 1
    end
  end
  return number
end

---@param lines OriLine[]
---@param number integer A line that does not start inside a template.
---@return integer
function M.column(lines, number)
  local bracket = brackets.open_at(lines, number, continuation_column)
  local item_column = bracket.opener and bracket.indent + step() or 0
  local followed = line_to_follow(lines, number)
  local text = brackets.token_at(lines[followed].code, 1)
  if brackets.is_closed_by(bracket, text) then
    return followed == number and bracket.indent or item_column
  elseif lines[followed].is_annotation and #bracket.item > 0 then
    -- Level with the next function, the attribute would become that one's.
    return item_column + step()
  end
  local function count_looser(rank, outer_rank)
    return count_looser_below(lines, followed, bracket, rank, outer_rank)
  end
  return continuation_column(bracket, text, count_looser) or item_column
end

-- The function behind `indentexpr`.
---@param number integer
---@return integer
function M.of_line(number)
  local lines = literals.lines()
  return lines[number].in_template and KEEP or M.column(lines, number)
end

return M
