-- Indentation by the syntax tree, as the formatter gives it. Rows count from 0, lines from 1.

local guess = require('ori.guess')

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

local OPENING, CLOSING = set('( [ { <'), set(') ] } >')
-- Their later lines line up with them if they start their line.
local CLAUSES = set([[if_expression else_if_clause for_expression while_expression with_expression
  cast_expression pipe_expression or_pattern]])
local ALIGNED = set('where_clause capability_bindings trait_list')
local HEADS = set('function_declaration type_declaration impl_declaration trait_declaration extend_declaration')

local function row_of(node)
  return (node:start())
end

local function indent_of(node)
  return vim.fn.indent(row_of(node) + 1)
end

local function starts_line(node)
  local row, column = node:start()
  return vim.fn.getline(row + 1):sub(1, column):match('^%s*$') ~= nil
end

local function code_before(node)
  repeat
    node = node:prev_sibling()
  until not node or not node:type():match('comment$')
  return node
end

local function same(a, b)
  return a ~= nil and b ~= nil and a:id() == b:id()
end

local function operator_of(node)
  local operator = node:field('operator')[1]
  return operator and operator:type()
end

-- `a ?? b ?? c` and `with .. in with ..` nest to the right, and are laid out as one.
local function outermost(node)
  local parent = node:parent()
  local nests = parent and parent:type() == node:type() and operator_of(parent) == operator_of(node)
    and same(parent:child(parent:child_count() - 1), node)
    and (node:type() == 'with_expression' or node:type() == 'binary_expression')
  return nests and outermost(parent) or node
end

-- The node from whose line the contents of `list` are indented, if `child` is between brackets.
local function opening_of(list, child)
  if list:type() == 'binary_expression' then
    return nil
  end
  local parent = list:parent()
  local is_body = list:type() == 'match_block' or list:type() == 'member_list'
    or list:type() == 'block' and parent:type() == 'function_declaration'
  for sibling in list:iter_children() do
    if same(sibling, child) then
      return nil
    elseif OPENING[sibling:type()] then
      return is_body and parent or sibling
    end
  end
end

---@return integer
local function of_clause(owner, child, step)
  local indent = indent_of(outermost(owner)) + (starts_line(outermost(owner)) and 0 or step)
  local kind, before = child:type(), code_before(child)
  if before:type() == 'do' then
    -- The body goes one level below the last line that the loop has started.
    local last = owner
    for sibling in owner:iter_children() do
      last = not same(sibling, child) and starts_line(sibling) and sibling or last
    end
    return indent_of(last) + step
  elseif before:type() == 'then' then
    return indent + step
  elseif kind == 'else_clause' or kind == 'else_if_clause' then
    if starts_line(before) and before:type() == 'else_if_clause' then
      return indent_of(before)
    end
    local first = owner:field('consequence')[1]
    return first:type() == 'block' and vim.fn.indent(first:end_() + 1) or indent
  end
  return indent
end

-- `child` starts a line, and `owner`, its parent, started on an earlier one.
---@return integer
local function of_child(owner, child)
  local step, kind = vim.fn.shiftwidth(), child:type()
  local opening, before = opening_of(owner, child), code_before(child)
  if not owner:parent() then
    return 0
  elseif opening then
    return indent_of(opening) + (CLOSING[kind] and 0 or step)
  elseif owner:type() == 'attribute_list' or before:type() == 'attribute_list' then
    return indent_of(owner)
  elseif HEADS[owner:type()] and (kind == '=' or kind == 'member_list') then
    return indent_of(owner)
  elseif owner:type() == 'sum_type' then
    return indent_of(owner:parent()) + step
  elseif ALIGNED[owner:type()] then
    local row, column = owner:named_child(0):start()
    return vim.fn.strdisplaywidth(vim.fn.getline(row + 1):sub(1, column))
  elseif CLAUSES[owner:type()] then
    return of_clause(owner, child, step)
  end
  return indent_of(outermost(owner)) + step
end

-- The first token of a line, and whether the tree around it is sound.
local function first_token(root, row)
  local column = #vim.fn.getline(row + 1):match('^%s*')
  local token = root:descendant_for_range(row, column, row, column + 1)
  local item = token
  while item:parent() and item:parent():parent() do
    item = item:parent()
  end
  return token, not item:has_error() and root:type() ~= 'ERROR' and row_of(token) == row
end

-- Whether the line's own start is a part of a template's value.
local function in_template(root, row)
  local node = root:descendant_for_range(row, 0, row, 1)
  while node do
    local kind = node:type()
    if (kind == 'template_literal' or kind == 'template_text') and row_of(node) < row then
      return true
    end
    node = node:parent()
  end
  return false
end

-- With no tree to go by, a line after an odd number of backticks may be in a template.
local function after_open_backtick(number)
  local above = table.concat(vim.fn.getline(1, number - 1), '\n')
  return select(2, above:gsub('\\.', ''):gsub('`', '')) % 2 == 1
end

---@param number integer
---@return integer
function M.of_line(number)
  local found, parser = pcall(vim.treesitter.get_parser, 0, 'ori')
  local root = found and parser and parser:parse()[1]:root()
  if root and in_template(root, number - 1) or (not root or root:has_error()) and after_open_backtick(number) then
    return KEEP
  elseif not root or vim.fn.getline(number):match('^%s*$') then
    return guess.of_line(number)
  end

  -- A comment lines up with what it is above.
  local code = number
  while vim.fn.getline(code):match('^%s*//') and vim.fn.nextnonblank(code + 1) > 0 do
    code = vim.fn.nextnonblank(code + 1)
  end
  local child, sound = first_token(root, code - 1)
  if not sound then
    return guess.of_line(number)
  end
  local closes = code > number and CLOSING[child:type()] and opening_of(child:parent(), child)
  while child:parent() and row_of(child:parent()) == code - 1 do
    child = child:parent()
  end
  return (child:parent() and of_child(child:parent(), child) or 0) + (closes and vim.fn.shiftwidth() or 0)
end

return M
