" Neovim 0.7 cannot take a Lua function as its 'operatorfunc'.
function! ori#reindent(type) abort
  lua require('ori.reindent').run()
endfunction
