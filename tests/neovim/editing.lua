-- Comments, imports and motions.

local harness = require('harness')
local check = harness.check
local expect = harness.expect
local lines = harness.lines
local open = harness.open

local function press(keys)
  vim.api.nvim_feedkeys(keys, 'mtx', false)
end

-- The server claims `gq` as it attaches, which is over once it has reported the error in the last line.
local function open_with_server(text)
  open(vim.list_extend(vim.deepcopy(text), { '', 'let broken = ;' }))
  assert(vim.wait(20000, function() return #vim.diagnostic.get(0) == 1 end), 'the server did not attach')
  vim.api.nvim_buf_set_lines(0, #text, -1, true, {})
  vim.bo.textwidth = 20
end

check('gq wraps a comment, and keeps the lines of a doc comment apart', function()
  open_with_server({ '// one two three four five', '// six', '// * n: seven', '// > f(n: 1)', '// > f(n: 2)' })
  press('gggqG')
  expect('lines', lines(), { '// one two three', '// four five six', '// * n: seven', '// > f(n: 1)', '// > f(n: 2)' })
end)

check('gq has the server format code, and wraps the comments in it', function()
  open_with_server({ '// one two three four five', '@f()->str=`', '// one two three four five`' })
  press('gggqG')
  expect('lines', lines(), { '// one two three', '// four five', '@f () -> str = `', '// one two three four five`;' })
end)

check('Enter goes on with a comment, and only a comment wraps as it is typed', function()
  open_with_server({ '@f () -> int = {', '    1', '}' })
  press('ggo// one two three four\rfive\27')
  press('GOlet total = one + two + three;\27')
  expect('lines', vim.list_slice(lines(), 2, 6), {
    '    // one two three', '    // four', '    // five', '    1', '    let total = one + two + three;',
  })
end)

check('gf opens an import', function()
  local root = vim.fn.tempname()
  local imports = {
    { 'use "./units" { Gram };', 'src/units.ori' },
    { 'pub use "./shapes" as shapes;', 'src/shapes/mod.ori' },
    { 'extension "../my notes.ori" { A.b };', 'my notes.ori' },
    { 'use std.testing { assert };', 'library/std/testing.ori' },
  }
  for _, import in ipairs(imports) do
    vim.fn.mkdir(vim.fn.fnamemodify(root .. '/' .. import[2], ':h'), 'p')
    vim.fn.writefile({}, root .. '/' .. import[2])
  end
  vim.fn.writefile(vim.tbl_map(function(import) return import[1] end, imports), root .. '/src/main.ori')
  for number, import in ipairs(imports) do
    vim.cmd('edit ' .. root .. '/src/main.ori')
    press(number .. 'Ggf')
    expect(import[1], vim.api.nvim_buf_get_name(0), root .. '/' .. import[2])
  end
  vim.cmd('edit ' .. root .. '/src/main.ori')
  press('4Gfs;\23f')
  expect('CTRL-W f', vim.api.nvim_buf_get_name(0), root .. '/library/std/testing.ori')
  vim.cmd('close')
end)

check(']] and [[ move by declaration', function()
  local text = { 'use a { b };', '', '// Doc.', '@f () -> str = `', '@not () -> int = 1;`;', '', '#derive(Eq)', 'type T = int;', '// End.' }
  open(text)
  for _, step in ipairs({ { ']]', 4 }, { ']]', 7 }, { ']]', 9 }, { '[[', 7 }, { '2[[', 1 }, { '2]]', 7 }, { "''", 1 } }) do
    press(step[1])
    expect(step[1], vim.fn.line('.'), step[2])
  end
  vim.cmd('silent normal 4Gy]]')
  expect('yanked', vim.fn.getreg('"', 1, true), vim.list_slice(text, 4, 6))
  vim.cmd('silent normal 7Gy]]')
  expect('yanked to the end', vim.fn.getreg('"', 1, true), vim.list_slice(text, 7, 9))
end)
