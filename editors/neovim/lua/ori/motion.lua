-- `]]` and `[[`, which move by top-level declaration.

local parser = require('ori.parser')

local M = {}

---@return integer[] numbers The first line of each declaration, from the top down.
local function declaration_lines()
  local numbers = {}
  for _, capture in ipairs(parser.captures('(source_file (_declaration) @declaration)')) do
    table.insert(numbers, capture.node:start() + 1)
  end
  return numbers
end

-- Past the last declaration it goes to the end of the file, as Neovim's own motions do.
---@param direction 1|-1
function M.jump(direction)
  local here = vim.fn.line('.')
  local ahead = vim.tbl_filter(function(number) return (number - here) * direction > 0 end, declaration_lines())
  local target
  if direction > 0 then
    target = ahead[vim.v.count1]
  else
    target = ahead[#ahead + 1 - vim.v.count1] or 1
  end
  vim.cmd("normal! m'")
  if target then
    vim.fn.cursor(target, 1)
  else
    -- An operator then takes the last line too.
    vim.cmd(vim.fn.mode(true) == 'no' and 'normal! VG' or 'normal! G')
  end
end

return M
