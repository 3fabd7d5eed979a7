-- Builds the parser from this repository on first use, and highlights and folds with it.

local M = {}

local this_file = vim.fn.resolve(debug.getinfo(1, 'S').source:sub(2))
local repository = vim.fn.fnamemodify(this_file, ':p:h:h:h:h:h')
local sources = { repository .. '/src/parser.c', repository .. '/src/scanner.c' }
local runtime = vim.fn.stdpath('cache') .. '/ori-ts-fmt'
local library = runtime .. '/parser/ori.so'

---@return string|nil problem
local function build()
  local newest = math.max(vim.fn.getftime(sources[1]), vim.fn.getftime(sources[2]))
  if newest < 0 then
    return 'its sources are not in ' .. repository .. '/src'
  elseif vim.fn.getftime(library) >= newest then
    return nil
  end
  -- `CC` may hold flags, or start with a wrapper such as ccache.
  local chosen = vim.env.CC or ''
  local compiler = vim.fn.executable(chosen) == 1 and { chosen } or vim.fn.split(chosen)
  compiler[1] = compiler[1] or 'cc'
  if vim.fn.executable(compiler[1]) == 0 then
    return 'the C compiler `' .. compiler[1] .. '` was not found'
  end
  -- The library is replaced by a rename, because another Neovim may have the old one loaded.
  local partial = library .. '.' .. vim.fn.getpid()
  vim.fn.mkdir(runtime .. '/parser', 'p')
  local output = vim.fn.system(vim.list_extend(compiler, {
    '-O1', '-shared', '-fPIC', '-I', repository .. '/src',
    '-o', partial, sources[1], sources[2],
  }))
  if vim.v.shell_error ~= 0 then
    return output
  end
  vim.fn.rename(partial, library)
end

---@return boolean
local function load()
  if #vim.api.nvim_get_runtime_file('parser/ori.*', false) > 0 then
    return true
  end
  local problem = build()
  if problem then
    vim.notify('ori: cannot build the parser: ' .. problem, vim.log.levels.WARN)
    return false
  end
  vim.opt.runtimepath:append(runtime)
  return true
end

-- Makes the parser known to Markdown's fences. It is built only for a page that has one.
function M.offer()
  if vim.fn.filereadable(library) == 1 or vim.fn.search([[\v(```|\~\~\~)\s*ori>]], 'nw') > 0 then
    load()
  end
end

function M.attach()
  if not load() then
    return
  end
  if vim.treesitter.start then
    vim.treesitter.start(0, 'ori')
  else
    require('vim.treesitter.highlighter').new(vim.treesitter.get_parser(0, 'ori'))
  end
  if vim.treesitter.foldexpr then
    vim.opt_local.foldmethod = 'expr'
    vim.opt_local.foldexpr = 'v:lua.vim.treesitter.foldexpr()'
  else
    vim.opt_local.foldmethod = 'indent'
  end
  vim.opt_local.foldlevel = 99
end

local compiled_queries = {}

-- Runs a query over the whole buffer. Without the parser it finds nothing.
---@param source string
---@return { name: string, node: TSNode }[]
function M.captures(source)
  local found, parser = pcall(vim.treesitter.get_parser, 0, 'ori')
  if not found or not parser then
    return {}
  end
  local compile = vim.treesitter.query.parse or vim.treesitter.query.parse_query
  compiled_queries[source] = compiled_queries[source] or compile('ori', source)
  local query, captures = compiled_queries[source], {}
  for id, node in query:iter_captures(parser:parse()[1]:root(), 0, 0, vim.fn.line('$')) do
    table.insert(captures, { name = query.captures[id], node = node })
  end
  return captures
end

function M.detach()
  local highlighter = require('vim.treesitter.highlighter').active[vim.api.nvim_get_current_buf()]
  if highlighter then
    highlighter:destroy()
  end
end

return M
