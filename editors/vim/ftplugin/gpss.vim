if exists('b:did_ftplugin')
  finish
endif
let b:did_ftplugin = 1

setlocal comments=:;,:* commentstring=;\ %s suffixesadd=.gps
compiler gpss

command! -buffer -nargs=* GpssRun update | execute '!gpss run' shellescape(expand('%:p'), 1) <q-args>

let b:undo_ftplugin = 'setlocal comments< commentstring< suffixesadd< makeprg< errorformat<'
let b:undo_ftplugin .= ' makeencoding< | delcommand GpssRun'
