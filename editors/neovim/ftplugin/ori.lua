local reindent = require('ori.reindent')

vim.bo.commentstring = '// %s'
vim.bo.comments = '://'
vim.bo.expandtab = true
vim.bo.shiftwidth = 4
vim.bo.softtabstop = 4
vim.bo.indentexpr = reindent.INDENTEXPR
vim.bo.indentkeys = require('ori.indent').keys()
vim.keymap.set({ 'n', 'x' }, '=', reindent.start, { buffer = true, expr = true, desc = 'Indent, except in templates' })
vim.keymap.set('o', '=', reindent.repeated, { buffer = true, expr = true, desc = 'Indent this line, after =' })

require('ori.parser').attach()
require('ori.server').attach()
vim.api.nvim_buf_create_user_command(0, 'OriFormat', function() require('ori.server').format() end, {})

vim.b.undo_ftplugin = table.concat({
  'setlocal commentstring< comments< expandtab< shiftwidth< softtabstop< indentexpr< indentkeys<',
  'setlocal foldmethod< foldexpr< foldlevel<',
  [[call v:lua.require'ori.parser'.detach()]],
  [[call v:lua.require'ori.server'.detach()]],
  [[execute 'silent! unmap <buffer> =']],
  'silent! delcommand -buffer OriFormat',
}, ' | ')
