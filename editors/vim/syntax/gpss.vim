" GPSS World. Where two items match at the same place, the later one wins.
if exists('b:current_syntax')
  finish
endif
if gpss#Dialect() !=# 'world'
  runtime! syntax/gpssh.vim
  finish
endif
let s:cpoptions = &cpoptions
set cpoptions&vim

let s:words = g:gpss#keywords#all

" A `syntax` command in which each {name} is one of s:patterns.
function! s:Syntax(command) abort
  execute 'syntax' substitute(a:command, '{\(\l\+\)}', '\=s:patterns[submatch(1)]', 'g')
endfunction

let s:parameter = '\*%(P?\$)?\k+'
let s:verb = gpss#OneOf(s:words.blocks + s:words.commands) . '>'
let s:patterns = {
  \ 'block': gpss#OneOf(s:words.blocks) . '>',
  \ 'command': gpss#OneOf(s:words.commands) . '>',
  \ 'verb': s:verb,
  \ 'relates': gpss#OneOf(s:words.relation_verbs) . '>',
  \ 'relation': gpss#OneOf(s:words.relations),
  \ 'statement': '\s+%(' . s:verb . '\s+[^;[:blank:]]|TERMINATE>)',
  \ 'word': '\d@!\k+>',
  \ 'number': '%(\d+%(\.\d*)?|\.\d+)%(E[-+]?\d+)?',
  \ 'sna': '%(%(' . gpss#OneOf(s:words.whole_snas) . '|' . gpss#OneOf(s:words.sna_classes)
  \   . '%(\d+|\$\k+|' . s:parameter . '))>|' . s:parameter . ')',
  \ 'plus': gpss#OneOf(s:words.plus_keywords) . '>',
  \ }

syntax case ignore
syntax iskeyword @,48-57,_,192-255
" Only the text above tells whether a line is inside a procedure.
syntax sync fromstart

" Expressions
syntax match gpssOperator contained "[-+#/\\@^~&|=<>!]\|'\a\+'"
call s:Syntax('match gpssName contained /\v{word}/')
call s:Syntax('match gpssCall contained /\v{word}\(@=/')
call s:Syntax('match gpssNumber contained /\v{number}/')
call s:Syntax('match gpssSna contained /\v{sna}/')
syntax match gpssString contained /"[^"]*"\=/
syntax cluster gpssTerms
  \ contains=gpssOperator,gpssName,gpssCall,gpssNumber,gpssSna,gpssString,gpssBlockComment
syntax region gpssParentheses contained start=/(/ excludenl end=/)\|;\@=\|$/
  \ contains=@gpssTerms,gpssParentheses

" Blocks and commands. The operands run to the end of the line, so a word met outside them is a
" label or a verb.
syntax cluster gpssInOperands contains=@gpssTerms,gpssParentheses,gpssComment,gpssRemark
syntax region gpssOperands contained start=/\S\@=/ end=/$/ contains=@gpssInOperands
call s:Syntax('match gpssRemark contained /\v%(\k|[)"])@4<=\s+%({sna})@!{word}.*/')
syntax match gpssRemark contained /\v%(\k|[)"])@4<=\s+\*.*|\s@1<=\*[[:blank:]*].*/
call s:Syntax('match gpssRelation contained /\v{relation}\ze%(\s|$)/'
  \ . ' skipwhite nextgroup=gpssOperands')

call s:Syntax('match gpssLineNumber /\v{number}/')
call s:Syntax('match gpssLabel /\v{word}:?/ skipwhite nextgroup=@gpssVerbs,gpssOperands')
call s:Syntax('match gpssBlock /\v{block}\s*/ nextgroup=gpssOperands')
call s:Syntax('match gpssCommand /\v{command}\s*/ nextgroup=gpssOperands')
call s:Syntax('match gpssBlock /\v{relates}\s*/ nextgroup=gpssRelation,gpssOperands')
syntax cluster gpssVerbs contains=gpssBlock,gpssCommand

" BACK or ALL is a keyword after some verbs, and an ordinary name after the others.
for s:row in s:words.operand_keywords
  let [s:name; s:keywords] = split(s:row)
  let s:group = index(s:words.blocks, s:name) >= 0 ? 'gpssBlock' : 'gpssCommand'
  let s:next = 'gpssOperands' . s:name
  execute 'syntax match gpssKeyword' . s:name 'contained /\v' . gpss#OneOf(s:keywords) . '>[$*(]@!/'
  execute 'highlight default link gpssKeyword' . s:name 'gpssKeyword'
  execute 'syntax region' s:next 'contained start=/\S\@=/ end=/$/'
    \ 'contains=@gpssInOperands,gpssKeyword' . s:name
  if index(s:words.relation_verbs, s:name) >= 0
    call s:Syntax('match gpssRelation' . s:name . ' contained /\v{relation}\ze%(\s|$)/'
      \ . ' skipwhite nextgroup=' . s:next)
    execute 'highlight default link gpssRelation' . s:name 'gpssRelation'
    let s:next .= ',gpssRelation' . s:name
  endif
  execute 'syntax match' s:group '/\v' . s:name . '>\s*/ nextgroup=' . s:next
endfor

" `Start GENERATE 5`: a verb is a label if a whole statement follows.
call s:Syntax('match gpssLabel /\v{verb}%(:|%({statement})@=)/ skipwhite nextgroup=@gpssVerbs')

" Function data
call s:Syntax('match gpssData contained /\v[-+]?{number}/')
call s:Syntax('region gpssPoints start=/\v%(\/?\s*[-+]?{number}\s*,)@=/ end=/$/'
  \ . ' contains=gpssData,gpssName,gpssSna,gpssParentheses,gpssComment,gpssBlockComment')

" PLUS. A procedure is one statement, which an ELSE on a later line continues.
call s:Syntax('match gpssPlusLabel contained /\v{word}\ze\s*:/')
call s:Syntax('match gpssPlus contained /\v{plus}/')
" Two plain words cannot begin a statement.
call s:Syntax('match gpssProse contained /\v;@1<=\s*%({plus})@!{word} +{word}.*/')
syntax cluster gpssInPlus contains=@gpssTerms,gpssProse,gpssPlus,gpssPlusLabel,gpssCompound
syntax region gpssCompound contained matchgroup=gpssPlus start=/\<BEGIN\>/ end=/\<END\>/
  \ contains=@gpssInPlus
call s:Syntax('match gpssHeader contained'
  \ . ' /\v%(<%(PROCEDURE|EXPERIMENT)\s+)@40<={word}%(\s*\([^)]*\))?\s*;?/ contains=gpssCall')
call s:Syntax('region gpssProcedure matchgroup=gpssPlus'
  \ . ' start=/\v%(PROCEDURE|EXPERIMENT|ELSE)>%({statement})@!|ELSE\ze\s+RETURN>/'
  \ . ' matchgroup=NONE'
  \ . ' end=/\v;%(\s*ELSE>)@!/ end=/\v%(<END)@3<=>%(\s*%(;|ELSE>))@!/'
  \ . ' contains=@gpssInPlus,gpssHeader')

" Comments
syntax match gpssComment /;.*/ contains=@Spell
syntax match gpssCommentLine /\%([*#]\|--\).*/ contains=@Spell
syntax match gpssBlockComment "//.*" contains=@Spell
syntax region gpssBlockComment start="/\*" end="\*/" contains=@Spell

runtime syntax/shared/gpss.vim

let b:current_syntax = 'gpss'
let &cpoptions = s:cpoptions
unlet s:cpoptions
