-- Indents a line as the formatter would, from the code above it and its own first token.
-- editors/emacs/ori-ts-mode.el has the same rules.

local items = require('ori.items')

local M = {}

-- What `indentexpr` returns to leave a line as it is.
local KEEP = -1

---@param words string
---@return table<string, boolean>
local function set(words)
  local result = {}
  for word in words:gmatch('%S+') do
    result[word] = true
  end
  return result
end

-- How tightly what starts a continuation line binds, loosest first.
local RANKS = {}
for rank, operators in ipairs({
  '|>', '??', '||', '&&', '|', '^', '&', '== !=', '< > <= >=', '.. ..=', '<<', '+ -', '* / % div', '**', 'as', '.',
}) do
  for operator in pairs(set(operators)) do
    RANKS[operator] = rank
  end
end

local BEFORE_VALUE = set('= += -= *= /= -> : do else in then yield')
local BEFORE_OPERAND = set('if let match while')
local HEAD_CLAUSES = set('if post pre uses where')
local DECLARING = set('capset extend impl pub trait type')
local LOOPS = set('$for for while')

-- Typing one of these at the start of a line may move it.
M.KEYS = '!^F,o,O,0),0],0},0{,0<>>,0.,0=..,0=//,0==,0===,0=-> '
for word in pairs(vim.tbl_extend('keep', RANKS, HEAD_CLAUSES, set('do else for in then yield'))) do
  M.KEYS = M.KEYS .. ',0=' .. word .. ((word == 'pre' or word == 'post') and '(' or word:match('%a') and ' ' or '')
end

local function step()
  return vim.fn.shiftwidth()
end

---@param item OriToken[]
---@param wanted fun(token: OriToken, at: integer): any
---@return OriToken|nil, integer|nil
local function last(item, wanted)
  for at = #item, 1, -1 do
    if wanted(item[at], at) then
      return item[at], at
    end
  end
end

local function last_of(item, words)
  return last(item, function(token) return words[token.text] end)
end

-- The clauses of a construct line up with it if it starts its line.
local function clause_of(token)
  return token.indent + (token.starts_line and 0 or step())
end

local function is_declaration(item)
  return item[1] and (DECLARING[item[1].text] or item[1].text:match('^@'))
end

-- The `with` that has no `in` yet.
local function open_with(item)
  local token, at = last_of(item, set('in with'))
  return token and token.text == 'with' and item[at + 1] and item[at + 1].text:match('^%u') and at or nil
end

-- The first `for` or `while` that has no body yet.
local function open_loop(item)
  local _, body = last_of(item, set('do yield'))
  local _, binder = last_of(item, set('in'))
  for at = (body or 0) + 1, #item do
    if LOOPS[item[at].text] and (item[at].text == 'while' or (binder or 0) > at) then
      return item[at]
    end
  end
end

-- The `if` that has no `else` yet, or the `else` before it.
local function open_if(item)
  local closed = 0
  return last(item, function(token, at)
    local following = item[at + 1] and item[at + 1].text:match('^%$?if$')
    if token.text == 'else' then
      closed = closed + (following and 0 or 1)
      return following and closed == 0 and token.starts_line
    elseif token.text:match('^%$?if$') and not (at > 1 and item[at - 1].text == 'else') then
      closed = closed - 1
      return closed < 0
    end
  end)
end

-- How many looser operators start the lines below, before the operand that holds `rank` ends.
local function looser_below(number, rank, outer)
  local count = 0
  for below = number + 1, vim.fn.line('$') do
    local next_rank = RANKS[items.token_at(vim.trim(vim.fn.getline(below)), 1)]
    if not next_rank or next_rank <= math.max(outer, RANKS['|>']) then
      break
    elseif next_rank < rank then
      count, rank = count + 1, next_rank
    end
  end
  return count
end

local function of_operator(item, word, number)
  local rank = RANKS[word]
  local anchor, at = last(item, function(token, at)
    return at == 1 or token.starts_line and (RANKS[token.text] or 0) <= rank
  end)
  local outer = at > 1 and RANKS[anchor.text] or 0
  if outer == rank then
    return anchor.indent
  elseif word == '|>' or word == 'as' then
    local _, before = last(item, function(token)
      return BEFORE_VALUE[token.text] or BEFORE_OPERAND[token.text] or (RANKS[token.text] or rank) < rank
    end)
    return anchor.indent + ((before or 0) >= at and step() or 0)
  end
  return anchor.indent + step() * (1 + (number and word ~= '.' and looser_below(number, rank, outer) or 0))
end

local function of_else(item)
  local owner, at = open_if(item)
  local follows_block = #item > 1 and item[#item].text == '{' and item[#item - 1].text == 'then'
  if not owner or owner.text == 'else' or follows_block and at == select(2, last_of(item, set('if $if'))) then
    return (owner or item[1]).indent
  end
  return clause_of(owner)
end

-- Where the line starts if its first token, `word`, goes on with the item above.
---@param bracket OriBracket
---@param word string
---@param number integer|nil
---@return integer|nil
local function of_continuation(bracket, word, number)
  local item = bracket.item
  local first, previous = item[1], item[#item]
  if not first then
    return nil
  end
  local in_head = is_declaration(item) and not last_of(item, set('='))
  local with = open_with(item)
  if previous.text == ',' then
    local _, where = last_of(item, set('where'))
    local aligned = item[(with or where or #item) + 1]
    return aligned and aligned.column or first.indent + step()
  elseif previous.text == 'then' and open_if(item) then
    local owner = open_if(item)
    return clause_of(owner) + step()
  elseif BEFORE_VALUE[previous.text] then
    return last(item, function(token, at) return at == 1 or token.starts_line and not RANKS[token.text] end).indent + step()
  elseif RANKS[previous.text] and not previous.text:match('^[.<>]') then
    return first.indent + step()
  elseif word == '|' and (first.text == 'type' or first.text == 'pub' and (item[2] or first).text == 'type') then
    return first.indent + step()
  elseif word == '|' and bracket.holds_arms and not last_of(item, set('-> if')) then
    return first.indent
  elseif RANKS[word] then
    return of_operator(item, word, number)
  elseif word == 'else' then
    return of_else(item)
  elseif word == 'then' and open_if(item) then
    return clause_of(open_if(item))
  elseif word == 'in' and with then
    return with > 1 and item[with - 1].text == 'in' and item[with].indent or clause_of(item[with])
  elseif (word == 'do' or word == 'yield' or word == 'for' or word == 'if') and open_loop(item) then
    return clause_of(open_loop(item))
  elseif word == '->' or word == 'where' or in_head and HEAD_CLAUSES[word] then
    return (word == '->' and previous or first).indent + step()
  elseif word == '=' or word == '{' and (in_head or last_of(item, set('match'))) then
    return (word == '{' and last_of(item, set('match')) or first).indent
  end
end

local function ends_at_comma(item)
  return not is_declaration(item) and not open_with(item)
end

local function is_in_template(number)
  local found, parser = pcall(vim.treesitter.get_parser, 0, 'ori')
  local root = found and parser and parser:parse()[1]:root()
  return root and root:descendant_for_range(number - 1, 0, number - 1, 1):type() == 'template_text'
end

-- Reading starts at a declaration, so that a broken one above does no harm.
local function start_above(number)
  for above = number - 1, 2, -1 do
    local word = vim.fn.getline(above):match('^[@#]?%a+')
    if word and (DECLARING[word] or word:match('^[@#]')) and vim.fn.getline(above - 1) == '' and not is_in_template(above) then
      return above
    end
  end
  return 1
end

---@param number integer
---@return integer
function M.of_line(number)
  local above = number > 1 and vim.fn.getline(start_above(number), number - 1) or {}
  local bracket = items.read(above, of_continuation, ends_at_comma)
  if not bracket then
    return KEEP
  end
  -- A comment lines up with what it is above.
  local code = number
  while vim.fn.getline(code):match('^%s*//') and vim.fn.nextnonblank(code + 1) > 0 do
    code = vim.fn.nextnonblank(code + 1)
  end
  local line = vim.trim(vim.fn.getline(code))
  local closes = line:match('^[%)%]}]') or bracket.opener == '<' and line:match('^>')
  if closes and code == number then
    return bracket.indent
  end
  local continued = not closes and of_continuation(bracket, items.token_at(line, 1), code)
  return continued or bracket.indent + (bracket.opener and step() or 0)
end

return M
