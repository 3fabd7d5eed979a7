-- What the checks share. Each check runs as soon as it is declared.

local M = { passed = 0, failed = 0, skipped = 0 }

function M.check(name, run)
  local ok, problem = pcall(run)
  if ok then
    M.passed = M.passed + 1
  else
    M.failed = M.failed + 1
    io.stdout:write(name .. ': ' .. problem .. '\n')
  end
end

function M.check_since(version, name, run)
  if vim.fn.has('nvim-' .. version) == 1 then
    M.check(name, run)
  else
    M.skipped = M.skipped + 1
    io.stdout:write(name .. ': skipped, as it needs Neovim ' .. version .. '\n')
  end
end

function M.expect(what, actual, wanted)
  assert(vim.deep_equal(actual, wanted), what .. ': ' .. vim.inspect(actual))
end

function M.lines()
  return vim.api.nvim_buf_get_lines(0, 0, -1, false)
end

function M.new_name()
  return vim.fn.tempname() .. '.ori'
end

function M.open(text)
  local file = M.new_name()
  vim.fn.writefile(text, file)
  vim.cmd('edit ' .. file)
  return file
end

function M.unnamed(text)
  vim.cmd('enew | setfiletype ori')
  vim.api.nvim_buf_set_lines(0, 0, -1, false, text)
  return vim.api.nvim_get_current_buf()
end

return M
