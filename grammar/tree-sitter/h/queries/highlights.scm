; Where two patterns take the same node, the later one wins.

[(comment) (continuation)] @comment
(label) @label
(block) @keyword
(command) @keyword.directive
(relation) @keyword.operator
(sna) @variable.builtin
(ampervariable) @variable
(macro_operand) @variable.parameter
(width) @constant.builtin
[(number) (line_number)] @number
[(string) (picture)] @string
(function_data (number) @constant)
(call (name) @function.call . (parenthesized))

(operator) @operator
["(" ")"] @punctuation.bracket
"," @punctuation.delimiter

; Generated from the language table by src/language/keywords.rs.
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Aa][Ll][Tt][Ee]|[Aa][Ll][Tt][Ee][Rr])$")
  (#match? @constant.builtin "^([Aa][Ll][Ll])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Ff][Uu][Nn][Aa]|[Ff][Uu][Nn][Aa][Vv][Aa][Ii][Ll])$")
  (#match? @constant.builtin "^([Cc][Oo]|[Rr][Ee])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Ll][Ii][Nn][Kk])$")
  (#match? @constant.builtin "^([Ff][Ii][Ff][Oo]|[Ll][Ii][Ff][Oo])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Pp][Rr][Ee][Ee]|[Pp][Rr][Ee][Ee][Mm][Pp][Tt])$")
  (#match? @constant.builtin "^([Rr][Ee])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Pp][Rr][Ii][Oo]|[Pp][Rr][Ii][Oo][Rr][Ii][Tt][Yy])$")
  (#match? @constant.builtin "^([Bb][Uu]|[Bb][Uu][Ff][Ff][Ee][Rr])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Rr][Ee][Mm][Oo]|[Rr][Ee][Mm][Oo][Vv][Ee])$")
  (#match? @constant.builtin "^([Aa][Ll][Ll])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Tt][Rr][Aa][Nn]|[Tt][Rr][Aa][Nn][Ss][Ff][Ee][Rr])$")
  (#match? @constant.builtin "^([Aa][Ll][Ll]|[Bb][Oo][Tt][Hh]|[Ff][Nn]|[Pp]|[Pp][Bb]|[Pp][Ff]|[Pp][Hh]|[Pp][Ii][Cc][Kk]|[Pp][Ll]|[Ss][Bb][Rr]|[Ss][Ii][Mm])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Uu][Nn][Ll][Ii]|[Uu][Nn][Ll][Ii][Nn][Kk])$")
  (#match? @constant.builtin "^([Aa][Ll][Ll]|[Bb][Aa][Cc][Kk])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Ii][Nn][Ii][Tt]|[Ii][Nn][Ii][Tt][Ii][Aa][Ll])$")
  (#match? @constant.builtin "^([Uu][Nn][Ss][Pp][Ee][Cc][Ii][Ff][Ii][Ee][Dd])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Rr][Ee][Pp][Oo]|[Rr][Ee][Pp][Oo][Rr][Tt])$")
  (#match? @constant.builtin "^([Nn][Oo][Ww])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Ss][Tt][Aa][Rr]|[Ss][Tt][Aa][Rr][Tt])$")
  (#match? @constant.builtin "^([Nn][Pp])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Ss][Tt][Oo][Pp])$")
  (#match? @constant.builtin "^([Oo][Ff][Ff]|[Oo][Nn])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Aa][Ss][Ss][Ii]|[Aa][Ss][Ss][Ii][Gg][Nn])$")
  (#match? @constant.builtin "^([Pp][Bb]|[Pp][Ff]|[Pp][Hh]|[Pp][Ll])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Ss][Aa][Vv][Ee][Vv][Aa][Ll][Uu][Ee])$")
  (#match? @constant.builtin "^([Xx][Bb]|[Xx][Ff]|[Xx][Hh]|[Xx][Ll])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Mm][Aa][Tt][Rr]|[Mm][Aa][Tt][Rr][Ii][Xx]|[Mm][Ss][Aa][Vv]|[Mm][Ss][Aa][Vv][Ee][Vv][Aa][Ll][Uu][Ee])$")
  (#match? @constant.builtin "^([Mm][Bb]|[Mm][Hh]|[Mm][Ll]|[Mm][Xx])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Bb][Pp][Uu][Tt]|[Bb][Pp][Uu][Tt][Pp][Ii][Cc]|[Pp][Uu][Tt][Pp]|[Pp][Uu][Tt][Pp][Ii][Cc])$")
  (#match? @constant.builtin "^([Ff][Ii][Ll][Ee]|[Ll][Ii][Nn][Ee][Ss])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Bb][Pp][Uu][Tt][Ss][Tt][Rr][Ii][Nn][Gg]|[Pp][Uu][Tt][Ss]|[Pp][Uu][Tt][Ss][Tt][Rr][Ii][Nn][Gg])$")
  (#match? @constant.builtin "^([Ff][Ii][Ll][Ee])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Bb][Gg][Ee][Tt]|[Bb][Gg][Ee][Tt][Ll][Ii][Ss][Tt]|[Bb][Gg][Ee][Tt][Ss][Tt][Rr][Ii][Nn][Gg]|[Gg][Ee][Tt][Ll]|[Gg][Ee][Tt][Ll][Ii][Ss][Tt]|[Gg][Ee][Tt][Ss]|[Gg][Ee][Tt][Ss][Tt][Rr][Ii][Nn][Gg])$")
  (#match? @constant.builtin "^([Ee][Nn][Dd]|[Ee][Rr][Rr]|[Ff][Ii][Ll][Ee])$"))
; End of the generated part.
