-- Drives the plugin in a real Neovim. tests/neovim/run starts it.

package.path = 'tests/neovim/?.lua;' .. package.path
local harness = require('harness')
vim.o.hidden = true

-- The first needs a parser that is not yet loaded, and the second a server that has not started.
for _, topic in ipairs({ 'markdown', 'server', 'indent', 'editing', 'queries' }) do
  local ok, problem = pcall(require, topic)
  if not ok then
    harness.check(topic, function() error(problem) end)
  end
end
io.stdout:write(('neovim: %d passed, %d failed, %d skipped\n'):format(harness.passed, harness.failed, harness.skipped))
vim.cmd(harness.failed == 0 and 'quitall!' or 'cquit!')
