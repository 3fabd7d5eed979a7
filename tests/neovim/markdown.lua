-- Ori in the fences of a Markdown page.

local harness = require('harness')
local check_since = harness.check_since

check_since('0.11', 'a fence in Markdown, before any Ori file', function()
  local page = vim.fn.tempname() .. '.md'
  vim.fn.writefile({ '```ori', 'let a = 1;', '```' }, page)
  vim.cmd('edit ' .. page)
  vim.treesitter.start()
  vim.treesitter.get_parser():parse(true)
  local captures = vim.tbl_map(function(it) return it.lang .. ' ' .. it.capture end, vim.treesitter.get_captures_at_pos(0, 1, 0))
  assert(vim.tbl_contains(captures, 'ori keyword'), vim.inspect(captures))
end)
