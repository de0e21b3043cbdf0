" Where two items match at the same place, the later one wins.
if exists('b:current_syntax')
  finish
endif
let s:cpoptions = &cpoptions
set cpoptions&vim

" Generated from the language table by src/language/keywords.rs.
let s:blocks = [
  \ "ADOPT", "ADVANCE", "ALTER", "ASSEMBLE", "ASSIGN", "BUFFER", "CLOSE",
  \ "COUNT", "DEPART", "DISPLACE", "ENTER", "EXAMINE", "EXECUTE", "FAVAIL",
  \ "FUNAVAIL", "GATE", "GATHER", "GENERATE", "INDEX", "INTEGRATION", "JOIN",
  \ "LEAVE", "LINK", "LOGIC", "LOOP", "MARK", "MATCH", "MSAVEVALUE", "OPEN",
  \ "PLUS", "PREEMPT", "PRIORITY", "QUEUE", "READ", "RELEASE", "REMOVE",
  \ "RETURN", "SAVAIL", "SAVEVALUE", "SCAN", "SEEK", "SEIZE", "SELECT",
  \ "SPLIT", "SUNAVAIL", "TABULATE", "TERMINATE", "TEST", "TRACE", "TRANSFER",
  \ "UNLINK", "UNTRACE", "WRITE", ]
let s:commands = [
  \ "BVARIABLE", "CLEAR", "CONDUCT", "CONTINUE", "END", "EQU", "EXIT",
  \ "FUNCTION", "FVARIABLE", "HALT", "INCLUDE", "INITIAL", "INTEGRATE",
  \ "MATRIX", "QTABLE", "REPORT", "RESET", "RMULT", "SHOW", "SIMULATE",
  \ "START", "STEP", "STOP", "STORAGE", "TABLE", "VARIABLE", ]
let s:relation_verbs = [
  \ "ALTER", "COUNT", "GATE", "LOGIC", "REMOVE", "SCAN", "SELECT", "TEST",
  \ "UNLINK", ]
let s:relations = [
  \ "E", "FNV", "FV", "G", "GE", "I", "L", "LE", "LR", "LS", "M", "MAX", "MIN",
  \ "NE", "NI", "NM", "NU", "R", "S", "SE", "SF", "SNE", "SNF", "SNV", "SV",
  \ "U", ]
let s:operand_keywords = [
  \ "ALTER ALL", "CLEAR OFF ON", "FUNAVAIL CO RE", "INITIAL UNSPECIFIED",
  \ "INTEGRATION OFF ON", "LINK FIFO LIFO", "PREEMPT RE", "PRIORITY BU BUFFER",
  \ "REMOVE ALL", "REPORT NOW", "START NP", "STOP OFF ON",
  \ "TRANSFER ALL BOTH FN P PICK SBR SIM", "UNLINK ALL BACK", "WRITE OFF ON", ]
let s:whole_snas = [
  \ "A1", "AC1", "C1", "M1", "PR", "TG1", "XN1", "Z1", ]
let s:sna_classes = [
  \ "BV", "CA", "CC", "CH", "CM", "CT", "F", "FC", "FI", "FN", "FR", "FT",
  \ "FV", "GN", "GT", "LS", "MB", "MP", "MX", "N", "P", "Q", "QA", "QC", "QM",
  \ "QT", "QX", "QZ", "R", "RN", "S", "SA", "SC", "SE", "SF", "SM", "SR", "ST",
  \ "SV", "TB", "TC", "TD", "V", "W", "X", ]
let s:plus_keywords = [
  \ "BEGIN", "DO", "ELSE", "END", "EXPERIMENT", "GOTO", "IF", "MATRIX",
  \ "PROCEDURE", "RETURN", "TEMPORARY", "THEN", "WHILE", ]
" End of the generated part.

function! s:OneOf(words) abort
  return '%(' . join(a:words, '|') . ')'
endfunction

" A `syntax` command in which each {name} is one of s:patterns.
function! s:Syntax(command) abort
  execute 'syntax' substitute(a:command, '{\(\l\+\)}', '\=s:patterns[submatch(1)]', 'g')
endfunction

let s:parameter = '\*%(P?\$)?\k+'
let s:verb = s:OneOf(s:blocks + s:commands) . '>'
let s:patterns = {
  \ 'block': s:OneOf(s:blocks) . '>',
  \ 'command': s:OneOf(s:commands) . '>',
  \ 'verb': s:verb,
  \ 'relates': s:OneOf(s:relation_verbs) . '>',
  \ 'relation': s:OneOf(s:relations),
  \ 'statement': '\s+%(' . s:verb . '\s+[^;[:blank:]]|TERMINATE>)',
  \ 'word': '\d@!\k+>',
  \ 'number': '%(\d+%(\.\d*)?|\.\d+)%(E[-+]?\d+)?',
  \ 'sna': '%(%(' . s:OneOf(s:whole_snas) . '|' . s:OneOf(s:sna_classes)
  \   . '%(\d+|\$\k+|' . s:parameter . '))>|' . s:parameter . ')',
  \ 'plus': s:OneOf(s:plus_keywords) . '>',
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
for s:row in s:operand_keywords
  let [s:name; s:words] = split(s:row)
  let s:group = index(s:blocks, s:name) >= 0 ? 'gpssBlock' : 'gpssCommand'
  let s:next = 'gpssOperands' . s:name
  execute 'syntax match gpssKeyword' . s:name 'contained /\v' . s:OneOf(s:words) . '>[$*(]@!/'
  execute 'highlight default link gpssKeyword' . s:name 'gpssKeyword'
  execute 'syntax region' s:next 'contained start=/\S\@=/ end=/$/'
    \ 'contains=@gpssInOperands,gpssKeyword' . s:name
  if index(s:relation_verbs, s:name) >= 0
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

highlight default link gpssLabel Function
highlight default link gpssPlusLabel gpssLabel
highlight default link gpssBlock Statement
highlight default link gpssCommand PreProc
highlight default link gpssRelation Type
highlight default link gpssKeyword Constant
highlight default link gpssSna Identifier
highlight default link gpssCall Function
highlight default link gpssNumber Number
highlight default link gpssLineNumber gpssNumber
highlight default link gpssData Special
highlight default link gpssString String
highlight default link gpssOperator Operator
highlight default link gpssPlus Structure
highlight default link gpssComment Comment
highlight default link gpssCommentLine gpssComment
highlight default link gpssBlockComment gpssComment
highlight default link gpssRemark gpssComment
highlight default link gpssProse gpssComment

let b:current_syntax = 'gpss'
let &cpoptions = s:cpoptions
unlet s:cpoptions
