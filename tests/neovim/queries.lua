-- The queries that plugins read.

local harness = require('harness')
local check_since = harness.check_since
local expect = harness.expect
local unnamed = harness.unnamed

-- Selects as nvim-treesitter-textobjects does: from the first node of a capture to its last.
local function objects(capture, text)
  local buffer, query, found = unnamed(vim.split(text, '\n')), vim.treesitter.query.get('ori', 'textobjects'), {}
  for _, match in query:iter_matches(vim.treesitter.get_parser():parse()[1]:root(), buffer) do
    for id, nodes in pairs(match) do
      if query.captures[id] == capture then
        table.insert(found, text:sub(select(3, nodes[1]:start()) + 1, select(3, nodes[#nodes]:end_())))
      end
    end
  end
  table.sort(found)
  return found
end

check_since('0.11', 'the inside of a function, a call or a loop has no brackets', function()
  local functions = '@f () -> T = { one; two } @g () -> M = { k: x -> { three } }'
  expect('functions', objects('function.inner', functions), { 'one; two', 'three', '{ k: x -> { three } }' })
  expect('calls', objects('call.inner', 'f(a: 1, b: 2); g(); x.h(3)'), { '3', 'a: 1, b: 2' })
  expect('whole calls', objects('call.outer', 'g(); x.h(3)'), { 'g()', 'x.h(3)' })
  local loops = 'for a in b do { one; two }; while c do three; loop { four }; for a in b yield { k: 5 }'
  expect('loops', objects('loop.inner', loops), { 'four', 'one; two', 'three', '{ k: 5 }' })
end)

check_since('0.11', 'a parameter takes one comma, and a comment is none', function()
  expect('plain', objects('parameter.outer', '@f (a: A, b: B) -> T = 1;'), { ', b: B', 'a: A,' })
  local commented = '@f (\n// one\n// two\na: A, // three\nb: B,\nc: C,\n) -> T = 1;'
  expect('inner', objects('parameter.inner', commented), { 'a: A', 'b: B', 'c: C' })
  expect('outer', objects('parameter.outer', commented), { ',\nc: C', 'a: A,', 'b: B,' })
end)

check_since('0.11', "a declaration's name is global, under the key that nvim-treesitter reads", function()
  local buffer, scopes = unnamed({ '@f (a: A) -> T = 1;' }), {}
  local query = vim.treesitter.query.get('ori', 'locals')
  for id, node, metadata in query:iter_captures(vim.treesitter.get_parser():parse()[1]:root(), buffer) do
    if query.captures[id] == 'local.definition' then
      scopes[vim.treesitter.get_node_text(node, buffer)] = metadata['local.definition.scope'] or 'local'
    end
  end
  expect('scopes', scopes, { f = 'global', a = 'local' })
end)
