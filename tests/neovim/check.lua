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

local checks = {}

checks['highlighting, diagnostics and a save'] = function()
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
end

local MESSY, CLEAN = { '@f()->int=1' }, { '@f () -> int = 1;' }

local function new_name()
  return vim.fn.tempname() .. '.ori'
end

local function open(text)
  local file = new_name()
  vim.fn.writefile(text, file)
  vim.cmd('edit ' .. file)
  return file
end

local function unnamed(text)
  vim.cmd('enew | setfiletype ori')
  vim.api.nvim_buf_set_lines(0, 0, -1, false, text)
  return vim.api.nvim_get_current_buf()
end

checks['a write straight after opening, before the server has started'] = function()
  local file = open(MESSY)
  vim.cmd('silent write')
  expect('file', vim.fn.readfile(file), CLEAN)
end

checks['a buffer that is saved under a new name'] = function()
  for _, case in ipairs({ { open, 'saveas %s' }, { open, 'file %s | silent write' }, { unnamed, 'write %s' } }) do
    case[1](MESSY)
    local file = new_name()
    vim.cmd('silent ' .. case[2]:format(file))
    expect(case[2], vim.fn.readfile(file), CLEAN)
    vim.api.nvim_buf_set_lines(0, 0, -1, false, { 'let a = ;' })
    wait_for_diagnostics(1)
  end
end

checks['unnamed buffers are kept apart'] = function()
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
end

checks['another file type is left alone'] = function()
  local file = open(MESSY)
  vim.cmd('set filetype=text')
  vim.cmd('silent write')
  expect('file', vim.fn.readfile(file), MESSY)
  expect('leftovers', { vim.bo.indentexpr, vim.fn.exists(':OriFormat') }, { '', 0 })
end

checks['a formatted DOS file gets no edits'] = function()
  local text = { '@f () -> str = {\r', '    `a\r', 'b`\r', '}\r' }
  local file = open(text)
  vim.cmd('silent write')
  expect('file', vim.fn.readfile(file, 'b'), vim.list_extend(text, { '' }))
  expect('changes', { vim.bo.fileformat, vim.fn.undotree().seq_last }, { 'dos', 0 })
end

checks['the project file and the ignore file hold'] = function()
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
end

checks['indentation while typing'] = function()
  unnamed({})
  vim.cmd('normal i@f () -> int = {\rrows\r.a()\r.b();\rg(\r1,\r)\r}')
  expect('indentation', lines(), { '@f () -> int = {', '    rows', '        .a()', '        .b();', '    g(', '        1,', '    )', '}' })
end

checks['indentation below a lone pub'] = function()
  unnamed({ 'pub', '| A' })
  expect('indentation', require('ori.indent').of_line(2), 4)
end

checks['Enter puts each line of a program where the formatter would'] = function()
  local program = vim.fn.readfile('tests/typed.ori')
  unnamed({})
  vim.bo.formatoptions = ''
  vim.api.nvim_feedkeys('i' .. table.concat(vim.tbl_map(vim.trim, program), '\r') .. '\27', 'ntx', false)
  expect('lines', lines(), program)
end

-- As the text-object plugins do: from the first node of a capture to its last.
checks['text objects'] = function()
  if vim.fn.has('nvim-0.11') == 0 then
    return
  end
  local line = '@f (a: A, b: B) -> T = { one; two } @g () -> M = { k: x -> { three } }'
  local buffer, query, found = unnamed({ line }), vim.treesitter.query.get('ori', 'textobjects'), {}
  for _, match in query:iter_matches(vim.treesitter.get_parser():parse()[1]:root(), buffer) do
    for id, nodes in pairs(match) do
      found[query.captures[id] .. ' ' .. line:sub(select(2, nodes[1]:start()) + 1, select(2, nodes[#nodes]:end_()))] = true
    end
  end
  for _, wanted in ipairs({
    'parameter.outer a: A,', 'parameter.outer , b: B',
    'function.inner one; two', 'function.inner { k: x -> { three } }', 'function.inner three',
  }) do
    assert(found[wanted], wanted .. ' is not in ' .. vim.inspect(found))
  end
  assert(not found['function.inner { one; two }'] and not found['function.inner { three }'], 'the braces are inside')
end

checks['a fence in Markdown, before any Ori file'] = function()
  if vim.fn.has('nvim-0.11') == 0 then
    return
  end
  local page = vim.fn.tempname() .. '.md'
  vim.fn.writefile({ '```ori', 'let a = 1;', '```' }, page)
  vim.cmd('edit ' .. page)
  vim.treesitter.start()
  vim.treesitter.get_parser():parse(true)
  local captures = vim.tbl_map(function(it) return it.lang .. ' ' .. it.capture end, vim.treesitter.get_captures_at_pos(0, 1, 0))
  assert(vim.tbl_contains(captures, 'ori keyword'), vim.inspect(captures))
end

checks['gg=G leaves templates alone'] = function()
  for _, rest in ipairs({ '}', '@broken (' }) do
    local text = { '@f () -> str = {', '    `a', '  b {c}', '', '{d} {{', '         `', rest }
    unnamed(text)
    vim.cmd('silent normal gg=G')
    expect('lines', vim.list_slice(lines(), 1, 6), vim.list_slice(text, 1, 6))
  end
end

checks['gg=G gives the indentation of formatted code'] = function()
  for _, file in ipairs(vim.fn.glob(vim.env.ORI_INPUTS or 'tests/inputs/*.ori', false, true)) do
    for _, width in ipairs({ '100', '40' }) do
      local formatted = vim.fn.systemlist({ 'ori-ts-fmt', '-q', '--width', width, '-' }, vim.fn.readfile(file))
      local has_long_template = table.concat(formatted, '\n'):gsub('`[^`\n]*`', ''):find('`')
      unnamed(vim.tbl_map(has_long_template and tostring or vim.trim, formatted))
      vim.cmd('silent normal gg=G')
      for number, line in ipairs(lines()) do
        expect(file .. ' at width ' .. width .. ', line ' .. number, line, formatted[number])
      end
    end
  end
end

-- The checks that need a parser that is not loaded, and a server that has not started, come first.
local names = vim.tbl_keys(checks)
table.sort(names, function(a, b)
  return a:gsub('^a [fw]', ' %0') < b:gsub('^a [fw]', ' %0')
end)
local failed = 0
vim.o.hidden = true
for _, name in ipairs(names) do
  local ok, problem = pcall(checks[name])
  if not ok then
    failed = failed + 1
    io.stdout:write(name .. ': ' .. problem .. '\n')
  end
end
io.stdout:write(('neovim: %d passed, %d failed\n'):format(#names - failed, failed))
vim.cmd(failed == 0 and 'quitall!' or 'cquit!')
