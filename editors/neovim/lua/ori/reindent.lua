-- The `=` operator. Neovim's own would change a template's value whatever `indentexpr` says: it
-- empties a line of blanks without asking, and turns the tabs of a kept margin into spaces.

local indent = require('ori.indent')
local literals = require('ori.literals')

local M = {}

M.INDENTEXPR = "v:lua.require'ori.indent'.of_line(v:lnum)"
local OPERATORFUNC = 'ori#reindent'

---@param width integer
---@return string
local function margin_of(width)
  local tabs = vim.bo.expandtab and 0 or math.floor(width / vim.bo.tabstop)
  return ('\t'):rep(tabs) .. (' '):rep(width - tabs * vim.bo.tabstop)
end

-- Indents the lines that the operator was given.
function M.run()
  local lines, first = literals.lines(), vim.fn.line("'[")
  for number = first, vim.fn.line("']") do
    if not lines[number].in_template then
      local old, rest = vim.fn.getline(number):match('^([ \t]*)(.*)')
      local new = rest == '' and '' or margin_of(indent.column(lines, number))
      if new ~= old then
        vim.api.nvim_buf_set_text(0, number - 1, 0, number - 1, #old, { new })
      end
    end
  end
  vim.fn.cursor(first, vim.fn.getline(first):find('%S') or 1)
end

-- Gives the keys that start the operator. A user's own `equalprg` or `indentexpr` is respected.
---@return string
function M.start()
  if vim.o.equalprg ~= '' or vim.bo.indentexpr ~= M.INDENTEXPR then
    return '='
  end
  vim.o.operatorfunc = OPERATORFUNC
  return 'g@'
end

-- Gives the motion that the second key of `==` stands for.
---@return string
function M.repeated()
  return vim.v.operator == 'g@' and vim.o.operatorfunc == OPERATORFUNC and '_' or '='
end

return M
