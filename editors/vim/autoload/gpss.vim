let s:dialects = ['auto', 'world', 'h', 'classic']
let s:sample = 2000

function! gpss#OneOf(words) abort
  return '%(' . join(a:words, '|') . ')'
endfunction

function! s:Asked() abort
  return get(b:, 'gpss_dialect', get(g:, 'gpss_dialect', 'auto'))
endfunction

" The dialect that the first lines of the buffer show: 'world' or 'h'.
function! s:Detect() abort
  let l:words = g:gpss#keywords#all
  let l:verbs = join(l:words.h_blocks + l:words.h_commands, '|')
  let l:lines = map(getline(1, s:sample), {_, line -> join(split(toupper(line))) . ' '})
  for [l:dialect; l:signs] in l:words.signs
    " The backtracking engine is far quicker with so many alternatives.
    call map(l:signs, {_, sign -> '\%#=1\v\C' . substitute(sign, '{verb}', l:verbs, '')})
    if empty(filter(l:signs, {_, sign -> match(l:lines, sign) < 0}))
      return l:dialect
    endif
  endfor
  return 'world'
endfunction

function! gpss#Dialect() abort
  return s:Asked() ==# 'auto' ? s:Detect() : s:Asked()
endfunction

" What to add to a call of gpss, which detects the dialect itself.
function! gpss#DialectOption() abort
  return s:Asked() ==# 'auto' ? '' : ' --dialect ' . s:Asked()
endfunction

" Loads the syntax and the settings anew, if the text has come to show another dialect.
function! gpss#Refresh() abort
  if gpss#Dialect() !=# b:gpss_shown
    let &l:filetype = &filetype
  endif
endfunction

function! gpss#SetDialect(dialect) abort
  if index(s:dialects, a:dialect) < 0
    echoerr 'The dialects are' join(s:dialects, ', ')
    return
  endif
  let b:gpss_dialect = a:dialect
  let &l:filetype = &filetype
endfunction

function! gpss#Dialects(...) abort
  return join(s:dialects, "\n")
endfunction

function! gpss#Run(arguments) abort
  update
  let l:option = a:arguments =~# '--dialect' ? '' : gpss#DialectOption()
  execute '!gpss run' shellescape(expand('%:p'), 1) . l:option a:arguments
endfunction
