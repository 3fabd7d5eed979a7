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

local TIMEOUT_MS = 10000
-- Ends the URI of a copy that is open only to be formatted. The server takes it for the same file.
local COPY = '?format'

---@type integer|nil
local client_id

---@param message string
local function warn(message)
  vim.notify('ori: ' .. message, vim.log.levels.WARN)
end

---@return table|nil client
local function running()
  local client = client_id and vim.lsp.get_client_by_id(client_id)
  local chosen = options()
  if client then
    return client
  elseif vim.fn.executable(chosen.command) == 0 then
    return warn('`' .. chosen.command .. '` was not found')
  end
  local config = {
    name = 'ori-ts-fmt',
    cmd = { chosen.command, '--lsp' },
    init_options = { width = chosen.width, compat = chosen.compat },
    handlers = {
      ['textDocument/publishDiagnostics'] = function(problem, params, ...)
        if not vim.endswith(params.uri, COPY) then
          vim.lsp.handlers['textDocument/publishDiagnostics'](problem, params, ...)
        end
      end,
    },
  }
  if vim.fn.has('nvim-0.11') == 1 then
    client_id = vim.lsp.start(config, { attach = false })
  else
    client_id = vim.lsp.start_client(config)
  end
  return client_id and vim.lsp.get_client_by_id(client_id)
end

-- A client's functions became methods in 0.11.
local function call(client, name, ...)
  if vim.fn.has('nvim-0.11') == 1 then
    return client[name](client, ...)
  end
  return client[name](...)
end

-- Formats a copy of the buffer's text, since the server may know the buffer by another name or
-- not at all: it may be new, renamed or unnamed.
---@param file string|nil Where it is about to be written.
function M.format(file)
  local buffer, client = vim.api.nvim_get_current_buf(), running()
  local text = table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), '\n') .. '\n'
  if not client or text == '\n' or not vim.bo.modifiable then
    return
  elseif text:find('\r[^\n]') then
    return warn('not formatted, as Neovim and the server count lines differently at a lone CR')
  end
  vim.wait(TIMEOUT_MS, function() return client.initialized end, 5)

  local name = file or vim.api.nvim_buf_get_name(buffer)
  local uri = vim.uri_from_fname(vim.fn.fnamemodify(name == '' and 'unnamed.ori' or name, ':p')) .. COPY
  local copy = { textDocument = { uri = uri }, options = { tabSize = 4, insertSpaces = true } }
  call(client, 'notify', 'textDocument/didOpen', {
    textDocument = { uri = uri, languageId = 'ori', version = 0, text = text },
  })
  local response = call(client, 'request_sync', 'textDocument/formatting', copy, TIMEOUT_MS, buffer)
  call(client, 'notify', 'textDocument/didClose', { textDocument = copy.textDocument })
  if not response or response.err then
    warn('not formatted: ' .. (response and response.err.message or 'the server did not answer'))
  elseif response.result and #response.result > 0 then
    vim.lsp.util.apply_text_edits(response.result, buffer, 'utf-16')
  end
end

function M.attach()
  -- All unnamed buffers would have one URI.
  if running() and vim.api.nvim_buf_get_name(0) ~= '' then
    vim.lsp.buf_attach_client(0, client_id)
  end
end

function M.detach()
  local buffer = vim.api.nvim_get_current_buf()
  if client_id and vim.lsp.buf_is_attached(buffer, client_id) then
    -- Older versions announce it.
    vim.cmd(('silent lua vim.lsp.buf_detach_client(%d, %d)'):format(buffer, client_id))
    vim.diagnostic.reset(vim.lsp.diagnostic.get_namespace(client_id), buffer)
  end
end

-- Not buffer-local: Neovim drops those when a write gives a buffer its first name.
local group = vim.api.nvim_create_augroup('ori', {})
for event, action in pairs({
  BufFilePre = M.detach,
  BufFilePost = M.attach,
  BufWritePost = M.attach,
  BufWritePre = function(file) return options().format_on_save and M.format(file) end,
}) do
  vim.api.nvim_create_autocmd(event, {
    group = group,
    callback = function(details)
      if vim.bo.filetype == 'ori' then
        action(details.file)
      end
    end,
  })
end

return M
