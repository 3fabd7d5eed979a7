-- Starts one language server for all Ori buffers, and formats them on save.

local M = {}

---@class OriOptions
---@field command string
---@field width integer|nil
---@field compat boolean|nil
---@field format_on_save boolean

---@return OriOptions
local function options()
  return vim.tbl_extend('keep', vim.g.ori or {}, { command = 'ori-ts-fmt', format_on_save = true })
end

---@type integer|nil
local client_id

function M.format()
  if vim.lsp.buf.format then
    vim.lsp.buf.format({ id = client_id })
  else
    vim.lsp.buf.formatting_sync()
  end
end

function M.attach()
  local chosen = options()
  if vim.fn.executable(chosen.command) == 0 then
    vim.notify('ori: `' .. chosen.command .. '` was not found', vim.log.levels.WARN)
    return
  end
  if not (client_id and vim.lsp.get_client_by_id(client_id)) then
    client_id = (vim.lsp.start or vim.lsp.start_client)({
      name = 'ori-ts-fmt',
      cmd = { chosen.command, '--lsp' },
      init_options = { width = chosen.width, compat = chosen.compat },
    })
  end
  if not client_id then
    return
  end
  vim.lsp.buf_attach_client(0, client_id)

  vim.api.nvim_buf_create_user_command(0, 'OriFormat', M.format, {})
  if chosen.format_on_save then
    local group = vim.api.nvim_create_augroup('ori_format', { clear = false })
    vim.api.nvim_clear_autocmds({ group = group, buffer = 0 })
    vim.api.nvim_create_autocmd('BufWritePre', { group = group, buffer = 0, callback = M.format })
  end
end

return M
