if exists('b:did_ftplugin')
  finish
endif
let b:did_ftplugin = 1

let b:gpss_shown = gpss#Dialect()
setlocal comments=:;,:* suffixesadd=.gps
let &l:commentstring = b:gpss_shown ==# 'world' ? '; %s' : '* %s'
compiler gpss

command! -buffer -nargs=* GpssRun call gpss#Run(<q-args>)
command! -buffer -nargs=1 -complete=custom,gpss#Dialects GpssDialect call gpss#SetDialect(<q-args>)

augroup gpss_dialect
  autocmd! BufWritePost <buffer> nested call gpss#Refresh()
augroup END

let b:undo_ftplugin = 'setlocal comments< commentstring< suffixesadd< makeprg< errorformat<'
let b:undo_ftplugin .= ' makeencoding< | delcommand GpssRun | delcommand GpssDialect'
let b:undo_ftplugin .= ' | execute "autocmd! gpss_dialect * <buffer>"'
