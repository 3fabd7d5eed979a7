" Neovim 0.7 does not use what ori.lua registers.
autocmd BufNewFile,BufRead *.ori setfiletype ori
