-- Indentation: while typing, and of whole files.

local harness = require('harness')
local check = harness.check
local expect = harness.expect
local lines = harness.lines
local open = harness.open
local unnamed = harness.unnamed

local function expect_lines(what, wanted)
  for number, line in ipairs(wanted) do
    expect(what .. ', line ' .. number, vim.fn.getline(number), line)
  end
end

local INDENTED = vim.fn.readfile('tests/indented.ori')

-- Gives each line of tests/indented.ori that margin, except those that start inside a template.
local function with_margin(margin)
  return vim.tbl_map(function(line)
    return (line:find('kept') and not line:find('^//') or not line:find('%S')) and line or margin .. vim.trim(line)
  end, INDENTED)
end

check('indentation while typing', function()
  unnamed({})
  vim.cmd('normal i@f () -> int = {\rrows\r.a()\r.b();\rg(\r1,\r)\r}')
  expect('indentation', lines(), { '@f () -> int = {', '    rows', '        .a()', '        .b();', '    g(', '        1,', '    )', '}' })
end)

check('indentation below a lone pub', function()
  unnamed({ 'pub', '| A' })
  expect('indentation', require('ori.indent').of_line(2), 4)
end)

check('Enter puts each line of a program where the formatter would', function()
  local program = vim.fn.readfile('tests/typed.ori')
  unnamed({})
  vim.bo.formatoptions = '' -- Or Enter would go on with the comment.
  vim.api.nvim_feedkeys('i' .. table.concat(vim.tbl_map(vim.trim, program), '\r') .. '\27', 'ntx', false)
  expect('lines', lines(), program)
end)

check('gg=G leaves templates alone', function()
  for _, rest in ipairs({ '}', '@broken (' }) do
    local text = { '@f () -> str = {', '    `a', '  b {c}', '', '{d} {{', '         `', rest }
    unnamed(text)
    vim.cmd('silent normal gg=G')
    expect('lines', vim.list_slice(lines(), 1, 6), vim.list_slice(text, 1, 6))
  end
end)

check('gg=G gives the indentation of formatted code', function()
  for _, file in ipairs(vim.fn.glob(vim.env.ORI_INPUTS or 'tests/inputs/*.ori', false, true)) do
    for _, width in ipairs({ '100', '40' }) do
      local formatted = vim.fn.systemlist({ 'ori-ts-fmt', '-q', '--width', width, '-' }, vim.fn.readfile(file))
      local has_long_template = table.concat(formatted, '\n'):gsub('`[^`\n]*`', ''):find('`')
      unnamed(vim.tbl_map(has_long_template and tostring or vim.trim, formatted))
      vim.cmd('silent normal gg=G')
      expect_lines(file .. ' at width ' .. width, formatted)
    end
  end
end)

check('gg=G restores the file that Emacs is tested on too', function()
  for _, margin in ipairs({ '', '\t  ' }) do
    unnamed(with_margin(margin))
    vim.cmd('silent normal gg=G')
    expect_lines('tests/indented.ori', INDENTED)
  end
end)

check('a syntax error above a template does not expose its lines', function()
  local text = { '@f () -> = ( "open', ') `a {g(b: `c', '  d`, e: \'`\') // `', '  }', '', '@h (', '   i`;' }
  unnamed(text)
  vim.cmd('silent normal gg=G')
  expect('lines', vim.list_slice(lines(), 3), vim.list_slice(text, 3))
end)

check('= takes a count, a selection and a repeat, and is undone in one step', function()
  local flat = { 'f(', 'a,', 'b,', 'c,', 'd,', 'e,', ')' }
  open(flat)
  vim.api.nvim_feedkeys('2G2==4G.', 'mtx', false)
  expect('repeated', lines(), { 'f(', '    a,', '    b,', '    c,', '    d,', 'e,', ')' })
  vim.cmd('silent undo')
  expect('undone', lines(), { 'f(', '    a,', '    b,', 'c,', 'd,', 'e,', ')' })
  vim.api.nvim_feedkeys('5GVj=', 'mtx', false)
  expect('selected', lines(), { 'f(', '    a,', '    b,', 'c,', '    d,', '    e,', ')' })
  expect('cursor', vim.api.nvim_win_get_cursor(0), { 5, 4 })
end)

check('an attribute stays with its extern function', function()
  unnamed({ 'extern "c" {', '@a () -> int', '  #of_a', '#of_b', '@b () -> int', '}' })
  vim.cmd('silent normal gg=G')
  expect('lines', lines(), { 'extern "c" {', '    @a () -> int', '        #of_a', '    #of_b', '    @b () -> int', '}' })
end)

check('a comment is typed in the first column at the end of a file', function()
  unnamed({ '@f () -> int = {', '    1', '}' })
  vim.api.nvim_feedkeys('Go\r// Doubles it.\27', 'ntx', false)
  expect('line', vim.fn.getline('$'), '// Doubles it.')
end)

check('a file that starts with an attribute is not taken for a script', function()
  open({ '#!cfg(debug)' })
  expect('file type', vim.bo.filetype, 'ori')
end)

check("nvim-treesitter's indentation gives way, and a user's own does not", function()
  for theirs, wanted in pairs({
    ["v:lua.require'nvim-treesitter'.indentexpr()"] = require('ori.reindent').INDENTEXPR,
    ['nvim_treesitter#indent()'] = require('ori.reindent').INDENTEXPR,
    ['2'] = '2',
  }) do
    vim.api.nvim_create_autocmd('FileType', { once = true, callback = function() vim.bo.indentexpr = theirs end })
    open({ 'a' })
    local has_settled = false
    vim.schedule(function() has_settled = true end)
    vim.wait(20000, function() return has_settled end)
    expect(theirs, vim.bo.indentexpr, wanted)
  end
end)
