local reindent = require('ori.reindent')

local OPTIONS = {
  comments = '://',
  commentstring = '// %s',
  expandtab = true,
  formatexpr = "v:lua.require'ori.comments'.format()",
  -- The lines of a doc comment that start with `*`, `!` or `>` are not joined to the line above.
  formatlistpat = [[^\s*\([-*!>]\|\d\+[.)]\)\s\+]],
  -- Comments go on after Enter and wrap as they are typed. Code is never wrapped.
  formatoptions = vim.bo.formatoptions:gsub('[tcjlnoqr]', '') .. 'cjlnoqr',
  includeexpr = "v:lua.require'ori.imports'.include(v:fname)",
  indentexpr = reindent.INDENTEXPR,
  indentkeys = require('ori.indent').keys(),
  shiftwidth = 4,
  softtabstop = 4,
  textwidth = (vim.g.ori or {}).width or 100,
}

local undo = {
  'setlocal foldmethod< foldexpr< foldlevel<',
  [[call v:lua.require'ori.parser'.detach()]],
  [[call v:lua.require'ori.server'.detach()]],
  'silent! delcommand -buffer OriFormat',
}

for name, value in pairs(OPTIONS) do
  vim.bo[name] = value
  table.insert(undo, 'setlocal ' .. name .. '<')
end

---@param modes string One letter for each.
---@param keys string
---@param action function|string A function gives the keys to press instead.
---@param description string
local function map(modes, keys, action, description)
  for mode in modes:gmatch('.') do
    vim.keymap.set(mode, keys, action, { buffer = true, expr = type(action) == 'function', desc = description })
    table.insert(undo, ("execute 'silent! %sunmap <buffer> %s'"):format(mode, keys))
  end
end

if (vim.g.no_plugin_maps or 0) == 0 and (vim.g.no_ori_maps or 0) == 0 then
  map('nx', '=', reindent.start, 'Indent, except in templates')
  map('o', '=', reindent.repeated, 'Indent this line, after =')
  map('n', 'gf', require('ori.imports').go_to_file, 'Open the imported file')
  map('nxo', ']]', "<Cmd>lua require('ori.motion').jump(1)<CR>", 'Next declaration')
  map('nxo', '[[', "<Cmd>lua require('ori.motion').jump(-1)<CR>", 'Previous declaration')
end

require('ori.parser').attach()
require('ori.server').attach()
vim.api.nvim_buf_create_user_command(0, 'OriFormat', function() require('ori.server').format() end, {})

vim.b.undo_ftplugin = table.concat(undo, ' | ')
