-- Starts one language server for each project, and formats its buffers on save.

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

M.TIMEOUT_MS = 10000
-- This suffix marks the URI of a copy that is open only to be formatted. The server takes it for the same file.
local COPY = '?format'

local NO_PROJECT = ''

-- The running servers, by the root of their project.
---@type table<string, integer>
local client_ids = {}

---@param message string
local function warn(message)
  vim.notify('ori: ' .. message, vim.log.levels.WARN)
end

-- The server looks for references in the nearest folder above a file that has `.orifmt.toml` or `.git`.
---@param file string
---@return string root
local function root_of(file)
  local folder, inner = vim.fn.fnamemodify(file, ':p:h'), nil
  while folder ~= inner do
    if vim.fn.getftype(folder .. '/.orifmt.toml') ~= '' or vim.fn.getftype(folder .. '/.git') ~= '' then
      return folder
    end
    folder, inner = vim.fn.fnamemodify(folder, ':h'), folder
  end
  return NO_PROJECT
end

---@param file string
---@return table|nil client The server of its project, which is started if need be.
local function client_for(file)
  local root = root_of(file)
  local client = client_ids[root] and vim.lsp.get_client_by_id(client_ids[root])
  local chosen = options()
  if client then
    return client
  elseif vim.fn.executable(chosen.command) == 0 then
    return warn('`' .. chosen.command .. '` was not found')
  end
  local config = {
    name = 'ori-ts-fmt',
    cmd = { chosen.command, '--lsp' },
    root_dir = root ~= NO_PROJECT and root or nil,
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
    client_ids[root] = vim.lsp.start(config, { attach = false, reuse_client = function() return false end })
  else
    client_ids[root] = vim.lsp.start_client(config)
  end
  return client_ids[root] and vim.lsp.get_client_by_id(client_ids[root])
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
  local name = file or vim.api.nvim_buf_get_name(0)
  local buffer, client = vim.api.nvim_get_current_buf(), client_for(name)
  local text = table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), '\n') .. '\n'
  if not client or text == '\n' or not vim.bo.modifiable then
    return
  elseif text:find('\r[^\n]') then
    return warn('not formatted, as Neovim and the server count lines differently at a lone CR')
  end
  vim.wait(M.TIMEOUT_MS, function() return client.initialized end, 5)

  local uri = vim.uri_from_fname(vim.fn.fnamemodify(name == '' and 'unnamed.ori' or name, ':p')) .. COPY
  local copy = { textDocument = { uri = uri }, options = { tabSize = 4, insertSpaces = true } }
  call(client, 'notify', 'textDocument/didOpen', {
    textDocument = { uri = uri, languageId = 'ori', version = 0, text = text },
  })
  local response = call(client, 'request_sync', 'textDocument/formatting', copy, M.TIMEOUT_MS, buffer)
  call(client, 'notify', 'textDocument/didClose', { textDocument = copy.textDocument })
  if not response or response.err then
    warn('not formatted: ' .. (response and response.err.message or 'the server did not answer'))
  elseif response.result and #response.result > 0 then
    vim.lsp.util.apply_text_edits(response.result, buffer, 'utf-16')
  end
end

function M.attach()
  local name = vim.api.nvim_buf_get_name(0)
  local client = client_for(name)
  -- All unnamed buffers would have one URI.
  if client and name ~= '' and not vim.lsp.buf_is_attached(vim.api.nvim_get_current_buf(), client.id) then
    -- A new project file may have moved the buffer into another project.
    M.detach()
    vim.lsp.buf_attach_client(0, client.id)
  end
end

function M.detach()
  local buffer = vim.api.nvim_get_current_buf()
  for _, client_id in pairs(client_ids) do
    if vim.lsp.buf_is_attached(buffer, client_id) then
      -- Older versions of Neovim print a message as they detach.
      vim.cmd(('silent lua vim.lsp.buf_detach_client(%d, %d)'):format(buffer, client_id))
      vim.diagnostic.reset(vim.lsp.diagnostic.get_namespace(client_id), buffer)
    end
  end
end

-- These are not buffer-local, because Neovim drops those when a write gives a buffer its first name.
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

-- The quick fix for `compat` edits the project file in a buffer that no window shows. The server reads that file from
-- the disk, so the buffer is written at once.
vim.api.nvim_create_autocmd({ 'BufNewFile', 'BufReadPost' }, {
  group = group,
  pattern = '.orifmt.toml',
  callback = vim.schedule_wrap(function(details)
    local buffer = details.buf
    if vim.api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].modified and #vim.fn.win_findbuf(buffer) == 0 then
      vim.api.nvim_buf_call(buffer, function() vim.cmd('silent write') end)
    end
  end),
})

-- Neovim watches no files on Linux, so the servers are told when it writes a project file itself.
vim.api.nvim_create_autocmd('BufWritePost', {
  group = group,
  pattern = '.orifmt.toml',
  callback = function(details)
    local uri = vim.uri_from_fname(vim.fn.fnamemodify(details.file, ':p'))
    local changes = { { uri = uri, type = vim.lsp.protocol.FileChangeType.Changed } }
    for _, client_id in pairs(client_ids) do
      local client = vim.lsp.get_client_by_id(client_id)
      if client and client.initialized then
        call(client, 'notify', 'workspace/didChangeWatchedFiles', { changes = changes })
      end
    end
  end,
})

return M
