-- Drives the plugin in a real Neovim. tests/neovim/run starts it.

local function expect(what, actual, wanted)
  assert(vim.deep_equal(actual, wanted), what .. ': ' .. vim.inspect(actual))
end

local function lines()
  return vim.api.nvim_buf_get_lines(0, 0, -1, false)
end

local function wait_for_diagnostics(count)
  assert(vim.wait(20000, function() return #vim.diagnostic.get(0) == count end), 'no ' .. count .. ' diagnostics')
end

local function check()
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

  vim.cmd('enew | setfiletype ori')
  vim.cmd('normal i@f () -> int = {\rrows\r.a()\r.b();\rg(\r1,\r)\r}')
  expect('indentation', lines(), { '@f () -> int = {', '    rows', '        .a()', '        .b();', '    g(', '        1,', '    )', '}' })
end

local ok, problem = pcall(check)
io.stdout:write(ok and 'neovim: 1 passed, 0 failed\n' or problem .. '\n')
vim.cmd(ok and 'quitall!' or 'cquit!')
