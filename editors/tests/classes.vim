" Writes the syntax group of every character of the buffer, as JSON, to $OUTPUT.
let s:lines = []
for s:line in range(1, line('$'))
  let s:groups = []
  for s:character in range(strchars(getline(s:line)))
    let s:column = byteidx(getline(s:line), s:character) + 1
    call add(s:groups, synIDattr(synID(s:line, s:column, 1), 'name'))
  endfor
  call add(s:lines, s:groups)
endfor
call writefile([json_encode(s:lines)], $OUTPUT)
