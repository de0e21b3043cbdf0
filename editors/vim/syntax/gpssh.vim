" GPSS/H and classic GPSS. Where two items match at the same place, the later one wins.
if exists('b:current_syntax')
  finish
endif
let s:cpoptions = &cpoptions
set cpoptions&vim

let s:words = g:gpss#keywords#all
" A pattern cannot count, so there is an item for each length of a picture.
let s:longest_picture = 99

" A `syntax` command in which each {name} is one of s:patterns.
function! s:Syntax(command) abort
  execute 'syntax' substitute(a:command, '{\(\l\+\)}', '\=s:patterns[submatch(1)]', 'g')
endfunction

let s:verb = gpss#OneOf(s:words.h_blocks + s:words.h_commands) . '>'
let s:lone = gpss#OneOf(s:words.h_bare_verbs + s:words.h_optional_verbs) . '>'
let s:class = gpss#OneOf(s:words.h_sna_classes)
let s:width = gpss#OneOf(s:words.h_widths)
" A last `_` continues the operands, and is no part of a name.
let s:name = '\k*_@!\k'
let s:key = '%(\d+' . s:width . '?|%(\*\a*\$|[*$])' . s:name . ')'
let s:patterns = {
  \ 'verb': s:verb,
  \ 'statement': '\s+%(' . s:verb . '\s+[^;[:blank:]]|' . s:lone . ')',
  \ 'relation': gpss#OneOf(s:words.h_relations),
  \ 'putpic': gpss#OneOf(s:words.h_picture_verbs) . '>',
  \ 'label': '\d@!%(\k|#)+',
  \ 'name': s:name,
  \ 'width': s:width,
  \ 'number': '%(\d+%(\.\d*)?|\.\d+)%(E[-+]?\d+)?',
  \ 'sna': '%(' . gpss#OneOf(s:words.h_whole_snas) . '|' . s:class . s:key . ')%(' . s:name . ')@!|'
  \   . s:class . '\(@=',
  \ 'start': '%(\k|\))@4<!',
  \ 'value': "%(\\k|[)'])@4<=",
  \ }

syntax case ignore
syntax iskeyword @,48-57,_,192-255
syntax sync fromstart
execute 'syntax sync linebreaks=' . s:longest_picture

" Expressions
syntax match gpssOperator contained "[-+*/\\@^~&|=<>!]"
call s:Syntax('match gpssName contained /\v{name}/')
call s:Syntax('match gpssCall contained /\v{name}\(@=/')
call s:Syntax('match gpssNumber contained /\v{number}/')
call s:Syntax('match gpssSna contained /\v{sna}|{start}\*\$?{name}/')
call s:Syntax('match gpssWidth contained /\v%([0-9)]@1<=|\$){width}>/')
call s:Syntax('match gpssVariable contained /\v{start}\&{name}/')
syntax match gpssMacro contained /#[A-J]/
syntax match gpssString contained /\v'%([^']|'')*'?|"[^"]*"?/
call s:Syntax('match gpssOperator contained'
  \ . " /\\v{value}'%(N?E|[GL]E?|AND|OR)'|'NOT'[[:alnum:](&]@=/")
syntax match gpssOperator contained /\v[) ]@1<=%(%(AND|OR)>|'AND'|'OR')|NOT\(@=/
" Taking the line end keeps the statement open.
syntax match gpssContinuation contained /\v_%(\s.*)?%(\n\s*%([*;].*)?$)*\n\s*/
syntax cluster gpssTerms contains=gpssOperator,gpssName,gpssCall,gpssNumber,gpssSna,gpssWidth,
  \gpssVariable,gpssMacro,gpssString,gpssContinuation,gpssParentheses
syntax region gpssParentheses contained start=/(/ excludenl end=/)\|;\@=\|$/
  \ contains=@gpssTerms,gpssSpacedSign

" The operands run to the end of the line, so a word met outside them is a label or a verb.
syntax match gpssRemark contained /[; \t].*/ contains=@Spell
syntax cluster gpssInOperands contains=@gpssTerms,gpssRemark
syntax region gpssOperands contained start=/\S\@=/ end=/$/ contains=@gpssInOperands
call s:Syntax("match gpssSpacedSign contained /\\v{value}\\s*%([=<>!]+|'%(N?E|[GL]E?)')\\s*/")
highlight default link gpssSpacedSign gpssOperator

syntax match gpssLineNumber /\d\+/
call s:Syntax('match gpssLabel /\v{label}/ skipwhite nextgroup=@gpssVerbs,gpssOperands')
syntax cluster gpssVerbs contains=gpssBlock,gpssCommand,gpssPicture

" What sets a verb apart: its group, its keywords, and the lists that it is in.
function! s:Traits(verb) abort
  let l:rows = map(copy(s:words.h_operand_keywords), {_, row -> split(row)})
  call filter(l:rows, {_, row -> index(split(row[0], '|'), a:verb) >= 0})
  let l:lists = ['bare', 'optional', 'spaced', 'relation', 'picture']
  return [
    \ index(s:words.h_blocks, a:verb) >= 0 ? 'gpssBlock' : 'gpssCommand',
    \ empty(l:rows) ? [] : l:rows[0][1:],
    \ filter(l:lists, {_, list -> index(s:words['h_' . list . '_verbs'], a:verb) >= 0})]
endfunction

function! s:Statement(verbs) abort
  let [l:group, l:keywords, l:lists] = s:Traits(a:verbs[0])
  let l:name = a:verbs[0]
  let [l:next, l:items] = ['gpssOperands' . l:name, '@gpssInOperands']
  if !empty(l:keywords)
    execute 'syntax match gpssKeyword' . l:name
      \ 'contained /\v' . gpss#OneOf(l:keywords) . '>[$*(]@!/'
    execute 'highlight default link gpssKeyword' . l:name 'gpssKeyword'
    let l:items .= ',gpssKeyword' . l:name
  endif
  if index(l:lists, 'spaced') >= 0
    let l:items .= ',gpssSpacedSign'
  endif
  execute 'syntax region' l:next 'contained start=/\S\@=/ end=/$/ contains=' . l:items
  if index(l:lists, 'relation') >= 0
    call s:Syntax('match gpssRelation' . l:name
      \ . ' contained /\v{relation}\s+/ nextgroup=' . l:next)
    execute 'highlight default link gpssRelation' . l:name 'gpssRelation'
    let l:next .= ',gpssRelation' . l:name
  elseif index(l:lists, 'optional') >= 0
    let l:next .= ',gpssProse'
  elseif index(l:lists, 'bare') >= 0
    let l:next = 'gpssComment'
  endif
  if index(l:lists, 'picture') >= 0
    " These stand within gpssPicture.
    execute 'highlight default link' l:group . 'PICTURE' l:group
    let l:group .= 'PICTURE contained'
  endif
  execute 'syntax match' l:group '/\v' . gpss#OneOf(a:verbs) . '>%(\*\d+)?\s*/ nextgroup=' . l:next
endfunction

let s:alike = {}
for s:each in s:words.h_blocks + s:words.h_commands
  let s:traits = string(s:Traits(s:each))
  let s:alike[s:traits] = get(s:alike, s:traits, []) + [s:each]
endfor
for s:verbs in values(s:alike)
  call s:Statement(s:verbs)
endfor

" Where operands may be left out: a star, or a plain word past the operand column.
syntax match gpssProse contained /\v%(\*\d@!|%>25v%([0-9_]@!\k)+[,.:!?]?\S@!).*/ contains=@Spell

" A PUTPIC, its continuation lines and its picture
for s:lines in range(1, s:longest_picture)
  let s:count = s:lines == 1 ? '' : '\s+\S*LINES\=' . s:lines . '>'
  call s:Syntax('match gpssPicture /\v{putpic}' . s:count . '%(\s*\S*_%(\s.*)?\n)*.*%(\n.*){,'
    \ . s:lines . '}/ contains=gpssBlockPICTURE,gpssCommandPICTURE')
endfor

" A word spelt like a verb is a label at the margin, if a whole statement follows.
call s:Syntax('match gpssLabel /\v%<3v{verb}%({statement})@=|{verb}%(\s+%(GENERATE|TERMINATE)>)@=/'
  \ . ' skipwhite nextgroup=@gpssVerbs')

" Function data
call s:Syntax('match gpssData contained /\v{number}/')
syntax match gpssGap contained /\v\s+[-+./,0-9]@=/
syntax region gpssPoints start=/\v%(%([-+./&0-9]\S*)?,)@=/ end=/$/
  \ contains=@gpssInOperands,gpssData,gpssGap

syntax match gpssComment contained /.\+/ contains=@Spell
syntax match gpssCommentLine /[*;].*/ contains=@Spell

runtime syntax/shared/gpss.vim

let b:current_syntax = 'gpssh'
let &cpoptions = s:cpoptions
unlet s:cpoptions
