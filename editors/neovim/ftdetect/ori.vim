autocmd BufNewFile,BufRead *.ori setfiletype ori
