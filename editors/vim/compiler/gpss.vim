scriptencoding utf-8
if exists('current_compiler')
  finish
endif
let current_compiler = 'gpss'

execute 'CompilerSet makeprg=' . escape('gpss check %:S' . gpss#DialectOption(), ' ')
CompilerSet makeencoding=utf-8

" A message is a headline, then its place, then a drawing that the list leaves out.
" gpss counts columns in characters, which %v follows in Cyrillic text and %c would not.
CompilerSet errorformat=%Eerror:\ %m
CompilerSet errorformat+=%Wwarning[%.%\\{-}]:\ %m
CompilerSet errorformat+=%Inote[%.%\\{-}]:\ %m
CompilerSet errorformat+=%Z\ %#╭─[\ %f:%l:%v\ ]
CompilerSet errorformat+=%-G%.%#
