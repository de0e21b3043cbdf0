autocmd BufNewFile,BufRead *.gps,*.gpss,*.GPS,*.GPSS setfiletype gpss
