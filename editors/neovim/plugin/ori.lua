-- Takes `indentexpr` back from nvim-treesitter, which many set up for every file type. It goes by the
-- tree, and half-typed code has no good one.

---@param buffer integer
local function reclaim(buffer)
  local options = vim.api.nvim_buf_is_valid(buffer) and vim.bo[buffer]
  if options and options.filetype == 'ori' and options.indentexpr:find('nvim[-_]treesitter') then
    options.indentexpr = require('ori.reindent').INDENTEXPR
  end
end

vim.api.nvim_create_autocmd('FileType', {
  group = vim.api.nvim_create_augroup('ori_indent', {}),
  pattern = 'ori',
  callback = function(event)
    reclaim(event.buf)
    -- The handlers of plugins that were loaded after this one have yet to run.
    vim.schedule(function() reclaim(event.buf) end)
  end,
})
