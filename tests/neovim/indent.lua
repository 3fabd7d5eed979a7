-- Indentation: while typing, and of whole files.

local harness = require('harness')
local check = harness.check
local expect = harness.expect
local lines = harness.lines
local unnamed = harness.unnamed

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
  vim.bo.formatoptions = ''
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
      for number, line in ipairs(lines()) do
        expect(file .. ' at width ' .. width .. ', line ' .. number, line, formatted[number])
      end
    end
  end
end)
