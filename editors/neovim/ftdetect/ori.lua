-- Without this, Neovim takes a first line such as `#!cfg(debug)` for a script's, and guesses another type.
vim.filetype.add({ extension = { ori = 'ori' } })
