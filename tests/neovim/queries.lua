-- The queries that plugins read.

local harness = require('harness')
local check_since = harness.check_since
local unnamed = harness.unnamed

-- As the text-object plugins do: from the first node of a capture to its last.
check_since('0.11', 'text objects', function()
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
end)
