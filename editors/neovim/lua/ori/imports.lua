-- Finds the file that an import names, where the Ori compiler would look for it.

local M = {}

---@param path string What stands between the quotes of `use "./shapes"`.
---@return string[]
local function relative_candidates(path)
  local base = vim.fn.expand('%:p:h') .. '/' .. path
  return vim.endswith(path, '.ori') and { base } or { base .. '.ori', base .. '/mod.ori' }
end

---@param module string Such as `std.testing`.
---@return string[]
local function library_candidates(module)
  local path, candidates = module:gsub('%.', '/'), {}
  local function add_library_of(folder)
    vim.list_extend(candidates, { folder .. '/library/' .. path .. '.ori', folder .. '/library/' .. path .. '/mod.ori' })
  end

  local stdlib = vim.env.ORI_STDLIB
  if stdlib then
    vim.list_extend(candidates, { stdlib .. '/' .. path .. '.ori', stdlib:gsub('/std/?$', '') .. '/' .. path .. '.ori' })
  end
  local folder, inner = vim.fn.expand('%:p:h'), nil
  while folder ~= inner do
    add_library_of(folder)
    folder, inner = vim.fn.fnamemodify(folder, ':h'), folder
  end
  add_library_of(vim.fn.expand('~/.local/share/ori'))
  return vim.list_extend(candidates, { '/usr/local/lib/ori/stdlib/' .. path .. '.ori', '/usr/lib/ori/stdlib/' .. path .. '.ori' })
end

---@return string|nil file The one that the cursor's line imports.
function M.imported_file()
  local line = vim.api.nvim_get_current_line():gsub('^%s*pub%b()', ''):gsub('^%s*pub%s', '')
  local target = line:match('^%s*use%f[^%w_]%s*(.*)') or line:match('^%s*extension%f[^%w_]%s*(.*)') or ''
  local path, module = target:match('^"([^"]+)"'), target:match('^[%w_.]+')
  for _, candidate in ipairs(path and relative_candidates(path) or module and library_candidates(module) or {}) do
    if vim.fn.filereadable(candidate) == 1 then
      return vim.fn.simplify(candidate)
    end
  end
end

-- The function behind `includeexpr`, for `CTRL-W f` and its like.
---@param name string
---@return string
function M.include(name)
  return M.imported_file() or name
end

-- Gives the keys for `gf`. Neovim's own would open the folder `shapes` rather than its `mod.ori`.
---@return string
function M.go_to_file()
  return M.imported_file() and "<Cmd>lua vim.cmd('edit ' .. vim.fn.fnameescape(require('ori.imports').imported_file()))<CR>" or 'gf'
end

return M
