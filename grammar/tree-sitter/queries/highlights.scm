; Where two patterns take the same node, the later one wins.

[(comment) (block_comment) (title)] @comment
(label) @label
(block) @keyword
(command) @keyword.directive
(relation) @keyword.operator
(sna) @variable.builtin
[(number) (line_number)] @number
(string) @string
(point (number) @constant)

(unary operator: _ @operator)
(binary operator: _ @operator)
(assignment "=" @operator)
["(" ")" "[" "]"] @punctuation.bracket
["," ";" ":"] @punctuation.delimiter

(call name: (name) @function.call)
(procedure name: (name) @function)
(parameters (name) @variable.parameter)
[
  "PROCEDURE" "EXPERIMENT" "BEGIN" "END" "TEMPORARY" "MATRIX"
  "IF" "THEN" "ELSE" "WHILE" "DO" "GOTO" "RETURN"
] @keyword.control

; Generated from the language table by src/language/keywords.rs.
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Aa][Ll][Tt][Ee][Rr])$")
  (#match? @constant.builtin "^([Aa][Ll][Ll])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Ff][Uu][Nn][Aa][Vv][Aa][Ii][Ll])$")
  (#match? @constant.builtin "^([Cc][Oo]|[Rr][Ee])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Ii][Nn][Tt][Ee][Gg][Rr][Aa][Tt][Ii][Oo][Nn])$")
  (#match? @constant.builtin "^([Oo][Ff][Ff]|[Oo][Nn])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Ll][Ii][Nn][Kk])$")
  (#match? @constant.builtin "^([Ff][Ii][Ff][Oo]|[Ll][Ii][Ff][Oo])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Pp][Rr][Ee][Ee][Mm][Pp][Tt])$")
  (#match? @constant.builtin "^([Rr][Ee])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Pp][Rr][Ii][Oo][Rr][Ii][Tt][Yy])$")
  (#match? @constant.builtin "^([Bb][Uu]|[Bb][Uu][Ff][Ff][Ee][Rr])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Rr][Ee][Mm][Oo][Vv][Ee])$")
  (#match? @constant.builtin "^([Aa][Ll][Ll])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Tt][Rr][Aa][Nn][Ss][Ff][Ee][Rr])$")
  (#match? @constant.builtin "^([Aa][Ll][Ll]|[Bb][Oo][Tt][Hh]|[Ff][Nn]|[Pp]|[Pp][Ii][Cc][Kk]|[Ss][Bb][Rr]|[Ss][Ii][Mm])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Uu][Nn][Ll][Ii][Nn][Kk])$")
  (#match? @constant.builtin "^([Aa][Ll][Ll]|[Bb][Aa][Cc][Kk])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Ww][Rr][Ii][Tt][Ee])$")
  (#match? @constant.builtin "^([Oo][Ff][Ff]|[Oo][Nn])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Cc][Ll][Ee][Aa][Rr])$")
  (#match? @constant.builtin "^([Oo][Ff][Ff]|[Oo][Nn])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Ii][Nn][Ii][Tt][Ii][Aa][Ll])$")
  (#match? @constant.builtin "^([Uu][Nn][Ss][Pp][Ee][Cc][Ii][Ff][Ii][Ee][Dd])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Rr][Ee][Pp][Oo][Rr][Tt])$")
  (#match? @constant.builtin "^([Nn][Oo][Ww])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Ss][Tt][Aa][Rr][Tt])$")
  (#match? @constant.builtin "^([Nn][Pp])$"))
((statement verb: (_) @_verb (operands (name) @constant.builtin))
  (#match? @_verb "^([Ss][Tt][Oo][Pp])$")
  (#match? @constant.builtin "^([Oo][Ff][Ff]|[Oo][Nn])$"))
; End of the generated part.
