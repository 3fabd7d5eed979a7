-- Diagnostics and formatting, through the language server.

local harness = require('harness')
local check = harness.check
local expect = harness.expect
local lines = harness.lines
local new_name = harness.new_name
local open = harness.open
local unnamed = harness.unnamed

local MESSY, CLEAN = { '@f()->int=1' }, { '@f () -> int = 1;' }

local function wait_for_diagnostics(count)
  assert(vim.wait(20000, function() return #vim.diagnostic.get(0) == count end), 'no ' .. count .. ' diagnostics')
end

check('a write straight after opening, before the server has started', function()
  local file = open(MESSY)
  vim.cmd('silent write')
  expect('file', vim.fn.readfile(file), CLEAN)
end)

check('highlighting, diagnostics and a save', function()
  local file = vim.fn.tempname() .. '.ori'
  vim.fn.writefile({ '// > twice(n: 2)', '@twice(n:int)->int={let $s="😀";n*}' }, file)
  vim.cmd('edit ' .. file)
  expect('file type', vim.bo.filetype, 'ori')

  local buffer = vim.api.nvim_get_current_buf()
  assert(vim.treesitter.highlighter.active[buffer], 'the buffer is not highlighted')
  local get_query = vim.treesitter.query.get or vim.treesitter.query.get_query
  for _, name in ipairs({ 'folds', 'indents', 'injections', 'locals', 'textobjects' }) do
    assert(get_query('ori', name), name)
  end

  wait_for_diagnostics(1)
  local diagnostic = vim.diagnostic.get(0)[1]
  expect('diagnostic', { diagnostic.lnum, diagnostic.col, diagnostic.message }, { 1, 36, 'expected an expression, found `}`' })
  vim.api.nvim_buf_set_text(0, 1, 36, 1, 36, { '2' })
  wait_for_diagnostics(0)

  vim.cmd('silent write')
  local formatted = { '// > twice(n: 2)', '@twice (n: int) -> int = {', '    let $s = "😀";', '    n * 2', '}' }
  expect('buffer', lines(), formatted)
  expect('file', vim.fn.readfile(file), formatted)

  local parser, highlights, captures = vim.treesitter.get_parser(0, 'ori'), get_query('ori', 'highlights'), {}
  for id, node in highlights:iter_captures(parser:parse(true)[1]:root(), buffer, 0, -1) do
    local row, column = node:start()
    captures[row .. ':' .. column .. ' ' .. highlights.captures[id]] = true
  end
  for _, wanted in ipairs({ '1:1 function', '1:11 type.builtin', '2:4 keyword', '2:13 string', '3:8 number' }) do
    assert(captures[wanted], 'no capture ' .. wanted)
  end
  assert(parser:children().ori, 'the doc example is not parsed as Ori')
end)

check('a buffer that is saved under a new name', function()
  for _, case in ipairs({ { open, 'saveas %s' }, { open, 'file %s | silent write' }, { unnamed, 'write %s' } }) do
    case[1](MESSY)
    local file = new_name()
    vim.cmd('silent ' .. case[2]:format(file))
    expect(case[2], vim.fn.readfile(file), CLEAN)
    vim.api.nvim_buf_set_lines(0, 0, -1, false, { 'let a = ;' })
    wait_for_diagnostics(1)
  end
end)

check('unnamed buffers are kept apart', function()
  local first = unnamed(MESSY)
  unnamed({ 'let   a=[1,2]', 'b+c' })
  vim.cmd('OriFormat')
  expect('second', lines(), { 'let a = [1, 2];', 'b + c' })
  vim.cmd('buffer ' .. first)
  vim.cmd('OriFormat')
  expect('first', lines(), CLEAN)
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    assert(not vim.api.nvim_buf_get_name(buffer):find('format$'), 'a copy became a buffer')
  end
end)

check('another file type is left alone', function()
  local file = open(MESSY)
  vim.cmd('set filetype=text')
  vim.cmd('silent write')
  expect('file', vim.fn.readfile(file), MESSY)
  expect('leftovers', { vim.bo.indentexpr, vim.fn.exists(':OriFormat'), vim.fn.maparg('=', 'n') }, { '', 0, '' })
end)

check('a formatted DOS file gets no edits', function()
  local text = { '@f () -> str = {\r', '    `a\r', 'b`\r', '}\r' }
  local file = open(text)
  vim.cmd('silent write')
  expect('file', vim.fn.readfile(file, 'b'), vim.list_extend(text, { '' }))
  expect('changes', { vim.bo.fileformat, vim.fn.undotree().seq_last }, { 'dos', 0 })
end)

check('the project file and the ignore file hold', function()
  local root = vim.fn.tempname()
  vim.fn.mkdir(root)
  vim.fn.writefile({ 'width = 12' }, root .. '/.orifmt.toml')
  vim.fn.writefile({ 'gen.ori' }, root .. '/.orifmtignore')
  for name, wanted in pairs({ gen = { 'let a="too long"' }, own = { 'let a =', '    "too long";' } }) do
    unnamed({ 'let a="too long"' })
    vim.cmd('silent write ' .. root .. '/' .. name .. '.ori')
    expect(name, lines(), wanted)
    wait_for_diagnostics(#wanted - 1)
  end
end)

check('each project has a server, whose root is its folder', function()
  for _, marker in ipairs({ '.orifmt.toml', '.git' }) do
    local root = vim.fn.tempname()
    vim.fn.mkdir(root .. '/src', 'p')
    vim.fn.writefile({}, root .. '/' .. marker)
    vim.fn.writefile({ 'let a = ;' }, root .. '/src/a.ori')
    vim.cmd('edit ' .. root .. '/src/a.ori')
    wait_for_diagnostics(1)
    local clients = vim.lsp.get_clients and vim.lsp.get_clients({ bufnr = 0 }) or vim.tbl_values(vim.lsp.buf_get_clients(0))
    expect(marker, vim.tbl_map(function(client) return client.config.root_dir end, clients), { root })
  end
end)

check('the quick fix saves the project file, and the warning goes away', function()
  for _, marker in ipairs({ '.orifmt.toml', '.git' }) do
    local root = vim.fn.tempname()
    vim.fn.mkdir(root)
    vim.fn.writefile({}, root .. '/' .. marker)
    vim.fn.writefile({ 'let a =', '    1;' }, root .. '/a.ori')
    vim.cmd('edit ' .. root .. '/a.ori')
    wait_for_diagnostics(1)
    vim.ui.select = function(actions, _, choose) choose(actions[1], 1) end
    vim.lsp.buf.code_action()
    wait_for_diagnostics(0)
    expect(marker, vim.fn.readfile(root .. '/.orifmt.toml')[1], 'compat = true')
  end
end)
