" Runs the cases in the file $CASES, and writes what came of each to $RESULTS.
set encoding=utf-8 nojoinspaces undolevels=-1 report=99999 nomore columns=500
set backspace=indent,eol,start
" Vim would wait a second after some messages.
call test_override('ui_delay', 1)
let results = []
for case in json_decode(join(readfile($CASES)))
  enew!
  set shiftwidth=4 tabstop=8 expandtab noignorecase nosmartcase wrapscan nogdefault magic noautoindent
  call setline(1, split(case.doc, "\n", 1)[:-2])
  delmarks!
  for name in split('0123456789ab"', '\zs')
    call setreg(name, [])
  endfor
  let error = ''
  let output = ''
  for command in case.commands
    " Inside a try block, :global would go on after an error as it never does for a user.
    let v:errmsg = ''
    let output .= execute(split(command, "\n", 1), '')
    if v:errmsg != '' && command !~ '^silent!'
      let error = v:errmsg
      break
    endif
  endfor
  let doc = wordcount().bytes ? join(getline(1, '$'), "\n") .. "\n" : ''
  call add(results, json_encode({'doc': doc, 'line': line('.'), 'error': error, 'output': output}))
endfor
call writefile(results, $RESULTS)
qall!
