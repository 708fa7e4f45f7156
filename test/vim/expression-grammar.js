// The expressions and the commands that generate-expressions.js makes up. Each kind lists its forms,
// one a line, and `«kind»` in a form stands for any form of that kind. Where the depth is used up,
// only the `simple` forms are left.
import { list } from "./generate.js";

const forms = (text) => text.trim().split(/\s*\n\s*/);
const raw = String.raw;

export const grammar = {
  small: { simple: list("0 0 1 1 2 2 3 4 5 7 -1 -2 -3") },
  count: { simple: list("0 1 1 2 3") },
  line: { simple: list(`1 2 3 4 0 9 '.' '.' '$' "'a" line('.')+1 line('$')-1 '2'`) },
  place: { simple: list(`'.' '.' '$' "'a" "'z" [2,1] [1,'$'] 'x'`) },
  flags: { simple: list(`'' '' 'b' 'c' 'e' 'n' 'W' 'bW' 'bc' 'be' 'ce' 'w' 'cnW'`) },
  pattern: {
    simple: list(raw`
      'o' 'foo' 'a' '\d\+' '\w\+' '\s\+' '\s*' '^' '$' '.' '\zs' ',' '\<\w' '\(\w\)\(\w*\)' '\v(\a+)\s(\a+)'
      '^\s*\zs.*' 'o\+\ze.' '[^a-z]' '\u' '\cFOO' 'x*' '\n' '.$' '^.' 'a\|b' '\(o\)\@<=.' '.\zs' '\W\+'
      '\V.' '[[:punct:]]' '.\{-}o' '\S\+$' "\\d"`),
  },
  replacement: {
    simple: list(raw`
      'X' '' '[&]' '\0\0' '\2\1' '\u&' '\U&\E!' '\L\u&' '\\' '\&' '~' '\t' '\=submatch(0)+1'
      '\=toupper(submatch(0))' '\=len(submatch(1))' {m->m[0].m[1]} {->'y'}`),
  },
  comparator: {
    simple: list("== != < <= > >= ==# ==? !=? <? >=# is isnot"),
  },
  integer: {
    simple: [
      ...list(`0 1 2 3 7 10 42 255 -1 -7 1000000 0x1F 017 0b101 0o17 089 9007199254740993
        9223372036854775807 4294967296 g:n g:n &ts &sw &et line('.') line('$') col('.') col('$')`),
    ],
    compound: forms(raw`
      «integer» + «integer»
      «integer»-«integer»
      «integer» * «integer»
      «integer» / «integer»
      «integer» % «integer»
      «integer» + «string»
      («integer»)
      -«integer»
      !«integer»
      («integer» << «count»)
      («integer» >> «count»)
      («integer» «comparator» «integer»)
      («string» «comparator» «string»)
      («string» «comparator» «integer»)
      («float» «comparator» «integer»)
      («list» == «list»)
      («string» =~ «pattern»)
      («string» !~? «pattern»)
      («integer» && «integer»)
      («string» || «integer»)
      («integer» ? «integer» : «integer»)
      («integer» ?? «integer»)
      len(«string»)
      len(«list»)
      («string»)->strlen()
      strchars(«string»)
      strcharlen(«wide»)
      strlen(«wide»)
      strwidth(«wide»)
      strdisplaywidth(«string», «count»)
      stridx(«string», «string»)
      stridx(«wide», 'o', «small»)
      strridx(«string», 'o')
      strridx(«string», 'o', «small»)
      strgetchar(«wide», «small»)
      byteidx(«wide», «small»)
      charidx(«wide», «small»)
      char2nr(«wide»)
      match(«string», «pattern»)
      match(«string», «pattern», «small»)
      match(«string», «pattern», «count», «count»)
      match(«strings», «pattern»)
      matchend(«wide», «pattern»)
      str2nr(«string»)
      str2nr(«string», 16)
      str2nr(«string», 8)
      float2nr(«float»)
      abs(«integer»)
      max(«integers»)
      min(«integers»)
      and(«integer», «integer»)
      or(«integer», «integer»)
      xor(«integer», «integer»)
      invert(«integer»)
      count(«list», «integer»)
      count(«string», 'o')
      count(«strings», 'FOO', 1)
      index(«list», «integer»)
      index(«strings», «string», «small»)
      indexof(«integers», 'v:val > 1')
      empty(«any»)
      type(«any»)
      has_key(«dictionary», «string»)
      «integers»[«small»]
      get(«integers», «small», «integer»)
      get(«dictionary», 'a')
      g:d.a
      reduce(«integers», {a, b -> a + b}, «integer»)
      {x, y -> x * y}(«integer», «integer»)
      call('abs', [«integer»])
      eval(string(«integer»))
      rand(srand(«count»))
      indent(«line»)
      line(«place»)
      col(«place»)
      virtcol(«place»)
      nextnonblank(«line»)
      prevnonblank(«line»)
      line2byte(«line»)
      byte2line(«count» * 9)
      wordcount().words
      strptime('%d %b %y, %I:%M %p', '3 Feb 0' . «count» . ', 1' . «count» . ':30 PM')
      strptime('%F %T', '2024-1' . «count» . '-15 10:20:30')
      search(«pattern», 'n' . «flags»)
      exists('g:n') + exists('g:nothing') + exists('*len') + exists('&ts')`),
  },
  float: {
    simple: list("0.0 1.0 0.5 2.5 -1.5 3.14159 0.1 100.25 1.0e10 1.5e-5 1234567.875"),
    compound: forms(`
      «float» + «float»
      «float» - «integer»
      «small» * «float»
      «float» / «float»
      («float»)
      -«float»
      abs(«float»)
      round(«float»)
      floor(«float»)
      ceil(«float»)
      trunc(«float»)
      sqrt(abs(«float»))
      pow(«float», «small»)
      fmod(«float», 2)
      log10(1 + abs(«float»))
      atan2(«float», «float»)
      cos(«float»)
      str2float(«string»)`),
  },
  /** Text beyond ASCII is kept from the functions that would cut it between bytes. */
  wide: {
    simple: [...list(raw`'café' 'été' '日本語' '😀o' "\u00e9o" 'Ünï' 'foo'`), "'straße ok'"],
    compound: forms(`
      «string»
      «wide» . «wide»
      toupper(«wide»)
      tolower(«wide»)
      strcharpart(«wide», «small», «small»)
      slice(«wide», «small», «small»)
      tr(«wide», 'éo', 'Eö')
      matchstr(«wide», «pattern»)
      substitute(«wide», «pattern», «replacement», 'g')
      printf('%8S|%-8s|', «wide», «wide»)
      list2str(reverse(str2list(«wide»)))`),
  },
  string: {
    simple: [
      ...list(raw`'' 'foo' 'Foo' 'FOO' 'a' 'o' '12' '-3x' '0x1f' '010' '1.5e2' 'a,b,,c' 'it''s'
        "a\tb" "\x41\101" "q\"\\" "a\<Tab>\<lt>" 'a.b*c' g:s g:s @a getline('.') getline(1)`),
      ...["'foo bar'", "'  Hello World  '", "'x 10 y 200'"],
    ],
    compound: forms(raw`
      «string» . «string»
      «string».«string»
      «string» .. «integer»
      g:s.g:n
      («string»)
      («string»)[«small»]
      («string»)[«small» : «small»]
      («string»)[«small» :]
      («string»)[: «small»]
      («integer» ? «string» : «string»)
      $'<{«integer»}>{{}}'
      toupper(«string»)
      («string»)->tolower()
      strpart(«string», «small»)
      strpart(«string», «small», «small»)
      trim(«string»)
      trim(«string», 'fo ', «count» % 3)
      tr(«string», 'abo', 'ABO')
      escape(«string», ' .\')
      fnameescape(«string»)
      shellescape(«string»)
      strtrans(«string»)
      repeat(«string», «small»)
      nr2char(65 + «count»)
      string(«any»)
      json_encode(«strings»)
      join(«list»)
      join(«list», «string»)
      matchstr(«string», «pattern»)
      matchstr(«string», «pattern», «small»)
      substitute(«string», «pattern», «replacement», '')
      substitute(«string», «pattern», «replacement», 'g')
      strtrans(substitute("a o\nfoo\n", «pattern», «replacement», 'g'))
      printf('«whole»', «integer»)
      printf('«fraction»', «float»)
      printf('«word»', «string»)
      printf('%*d|%s%%', «small», «integer», «any»)
      («integer»)->printf('<%d>')
      get(«strings», «small», 'none')
      getline(«line»)
      getreg('a') . getregtype('a')
      expand('<cword>') . expand('<cWORD>')
      fnamemodify('/a/b.c/file.tar.gz', «modifiers»)
      strftime('«date»', 1000000000 + «small» * 12345678)`),
  },
  modifiers: { simple: list("':h' ':t' ':r' ':e' ':t:r' ':h:h' ':r:r' ':h:t' ''") },
  date: { simple: list("%Y-%m-%d %H:%M:%S %a%A%b%B %c %j,%U,%W,%V,%G %D,%F,%T %e,%-d,%I%p %y%%") },
  whole: { simple: [...list("%d %5d %-5d| %05d %+d %.3d %x %04X %#x %o %#o %b %08b %u"), "% d"] },
  fraction: { simple: list("%f %.2f %.0f %8.3f %-8.1f| %08.2f %+.1f %e %.2E %g %.3g %s") },
  word: { simple: list("%s %10s %-10s| %.2s %5.1s %05s <%S>") },
  integers: {
    simple: list("[] [1] [1,2,3] [3,-1,10,2,2] copy(g:l) range(4)"),
    compound: forms(`
      [«integer», «integer»]
      («integers» + «integers»)
      «integers»[«small» : «small»]
      «integers»[«small» :]
      range(«count»)
      range(«small», 7, 1 + «count»)
      range(7, «small», -2)
      sort(«integers»)
      sort(«integers», 'n')
      sort(«integers», {a, b -> (b > a) - (b < a)})
      uniq(«integers»)
      reverse(«integers»)
      map(«integers», 'v:val * 2 + v:key')
      «integers»->mapnew({i, x -> x - i})
      filter(«integers», {_, x -> x % 2})
      add(«integers», «integer»)
      insert(«integers», «integer»)
      extend(«integers», «integers»)
      extend(«integers», «integers», 0)
      repeat(«integers», «count»)
      slice(«integers», «small», «small»)
      flatten([«integers», [«integers»]])
      sort(values(«dictionary»))
      str2list(«wide»)
      getpos(«place»)
      searchpos(«pattern», 'n' . «flags»)`),
  },
  strings: {
    simple: list("['a','b'] ['foo','Bar','baz','Foo'] ['10','9','x'] getline(1,'$')"),
    compound: forms(`
      [«string», «string»]
      split(«string»)
      split(«string», «pattern»)
      split(«string», «pattern», 1)
      matchlist(«string», «pattern»)
      getline(«line», «line»)
      sort(«strings»)
      sort(«strings», 'i')
      sort(«strings», 'N')
      uniq(sort(«strings», 1), 1)
      map(«strings», 'toupper(v:val)')
      filter(«strings», 'v:val =~ "o"')
      sort(keys(«dictionary»))`),
  },
  list: {
    simple: list("[] [1,'a',[2.5]] ['2',2,1.0]"),
    compound: forms(`
      «integers»
      «strings»
      [«any», «any»]
      sort(«list»)
      deepcopy(«list»)
      matchstrpos(«string», «pattern»)
      sort(items(«dictionary»))`),
  },
  /** Vim's keys come in no order, so a dictionary is never shown whole. */
  dictionary: {
    simple: list("{} {'a':1} #{a:1,foo:2} {12:3,'o':4} copy(g:d)"),
    compound: forms(`
      {«string» : «integer»}
      extend(«dictionary», «dictionary»)
      extend(«dictionary», «dictionary», 'keep')
      map(«dictionary», 'v:val + len(v:key)')
      filter(«dictionary», 'v:val > 1')`),
  },
  any: {
    simple: list("1 'a' 1.5 [] {} v:true v:null"),
    compound: forms(`
      «integer»
      «integer»
      «string»
      «string»
      «float»
      «list»`),
  },
  /** Values of any type where another is wanted, which is mostly an error. */
  careless: {
    compound: forms(`
      «any» + «any»
      («any») . («any»)
      («any») «comparator» («any»)
      («any»)[«small»]
      len(«any»)
      toupper(«any»)
      abs(«any»)
      !«any»`),
  },
  edit: {
    compound: forms(raw`
      s;$;\='' . («integer»);
      call setline('.', «string»)
      call append(«line», «strings»)
      let g:n += «integer»
      let g:s .= «string»
      echo «any»
      exe 's/^/' . g:n . '/'
      call add(g:l, «integer»)`),
  },
  command: {
    compound: forms(raw`
      call setline(1, string(«any»))
      call setline(1, string(«integer»))
      call setline(1, string(«float»))
      call setline(1, «string»)
      call setline(1, «wide»)
      call setline(1, string(«list»))
      echo string(«careless»)
      call setline(«line», «strings»)
      call append(«line», «string»)
      call deletebufline('%', «line», «line»)
      2,3call setline('.', «string»)
      echo «any» «string»
      echo 'a' | echon «integer» «string»
      %s;\d\+;\=«integer» + submatch(0);ge
      %s;\(\w\)\(\w*\);\=submatch(2) . «string» . submatch(1);e
      s;^;\=«strings»;
      %s;o;\=add(g:l, col('.'));gne | $put =g:l
      let g:x = «list» | put =g:x
      let g:x = «string» | 0put =g:x
      put! =«small» * g:n
      let @a = «string» | put a
      let @A = «string» . "\n" | $put a
      call setreg('a', «strings») | put a
      call setreg('a', «string», 'al') | echo strtrans(@a)
      let &sw = 1 + «count» | >
      let @/ = «pattern» | %s//-/e
      let [g:x, g:y; g:z] = «integers» + [1] | echo g:x g:y g:z
      let g:l[«small»] = «any» | echo g:l
      let g:l[«count» :] = «integers» + [1, 2, 3] | let g:l[0 : 1] += [2, «small»] | echo g:l
      let g:d[«string»] = «integer» | let g:d.a -= 2 | echo sort(items(g:d))
      unlet g:l[«count» : «small»] | echo g:l
      echo remove(g:l, «small») g:l
      let g:n *= «integer» | let g:n %= 7 | echo g:n
      call cursor(«line», «count» * 3) | call setline(1, string(getpos('.')))
      call cursor(2, 3) | call search(«pattern», «flags») | call setline(1, string(getpos('.')))
      execute «count» + 1 'delete'
      if «integer» | «edit» | elseif «integer» | «edit» | else | «edit» | endif
      g/o/if «integer» | «edit» | endif
      g/^/«edit»
      for g:x in «integers» | if g:x > 2 | break | endif | «edit» | endfor
      for [g:x, g:y] in items(«strings») | if g:x % 2 | continue | endif | $put =g:y | endfor
      let g:x = 0 | while g:x < «count» | let g:x += 1 | «edit» | endwhile`),
  },
};
