-- Makes `gq` wrap comments. The server would take that key, and it formats only code.

local literals = require('ori.literals')
local server = require('ori.server')

local M = {}

-- What `formatexpr` returns to say who has formatted the lines.
local DONE, LEFT_TO_NEOVIM = 0, 1

---@param first integer
---@param last integer
---@return boolean
local function has_code(first, last)
  local lines = literals.lines()
  for number = first, last do
    if lines[number].code ~= '' then
      return true
    end
  end
  return false
end

-- Works upwards, as wrapping renumbers the lines below.
---@param first integer
---@param last integer
local function wrap_comments(first, last)
  local lines, run_end = literals.lines(), nil
  for number = math.min(last, #lines), first, -1 do
    if lines[number].is_comment then
      run_end = run_end or number
      if number == first or not lines[number - 1].is_comment then
        vim.cmd(('keepjumps normal! %dGgw%dG'):format(number, run_end))
        run_end = nil
      end
    end
  end
end

-- The function behind `formatexpr`, which Neovim also calls when a typed line gets too long.
---@return integer
function M.format()
  local first, last = vim.v.lnum, vim.v.lnum + vim.v.count - 1
  if vim.fn.mode():match('^[iR]') or not has_code(first, last) then
    return LEFT_TO_NEOVIM
  end
  local lines_below = vim.fn.line('$') - last
  vim.lsp.formatexpr({ timeout_ms = server.TIMEOUT_MS })
  wrap_comments(first, vim.fn.line('$') - lines_below)
  return DONE
end

return M
