// Makes up texts and command lines, the same ones for the same seed.

export const list = (text) => text.trim().split(/\s+/);

export const lines = [
  ...["", "", "", "   ", "foo", "foo", "bar", "FOO", "Foo Bar", "foo bar", "bar baz foo foo"],
  ...["foobar barfoo", "  foo = 12", "\tbar = 7;", "\t\tdeep\tstop", "    qux(foo, bar)", " \tmix"],
  ...["end.  ", "tab end\t", ") close", "a,b,c", "a.b*c [x]", "path/to/foo.txt", "x-3 y 40"],
  ...["10 bar", "9 foo", "-2 up", "0x1F hex", "007", "3.5 kg", "café foo été", "😀 foo", "日本 語"],
  ...["# Title", "- item one", "<b>bold</b> <i>x</i>", 'say "hi" to "you"', "the the cat"],
  ...[
    "snake_case_name",
    "camelCaseName",
    "2024-01-15",
    "Doe, John",
    "a|b \\ c",
    "one  two   three",
  ],
  ...["{", "}", "if (a) {", "// note", "key: value", "me@example.org", "$5 & 10% ~x^"],
];

const patterns = list(String.raw`
  foo foo bar o a e ^ $ ^$ . .* ^foo foo$ ^\s*$ \S \s \d \d\+ \w\+ \s\+$ ^\s\+ \<foo\> \<\w \w\>
  foo\|bar o\+ o* o\{2} o\{-1,} .\{-}o \a\+ \u \l\+ \cFOO \Cfoo [a-c] [^a-z] [[:upper:]] [[:punct:]]
  \(foo\)\s\(bar\) \(\w\+\)\s\+\1 \(.\)\(.\) \v(\w+)\s(\w+) \v<\a{3}> \Va.b*c \Mo* foo\zsbar foo\zebar
  \(foo\)\@<=bar \(foo\)\@<!bar foo\(bar\)\@! \%(fo\)\+ \%d111 \%x66 fo\= \. , [,;] ^.\{3} \x\x \h\w*
  \n \n\n ^\n \n\s* \n\+ foo\n \nfoo o\nb \_s\+ \_s*bar \%^ \%$ ^\n\+ \n\{2,} foo\_.\{-}bar \_[a-z]\+
  ^\(.*\)\n\1$ \n\zs. $\n^ \_^bar é \t \k\+ fo\%[obar] .\+\&foo nothing \s* \w* x* \D\+ \W
`);

const atoms = list(String.raw`o a b f r . \w \s \d \a \l \u \S [a-f] [^o] [0-9] foo bar , \. \t`);
const repeats = ["", "", "", "", ...list(String.raw`* \+ \= \? \{2} \{1,2} \{-} \{-1,} \{,2}`)];

const replacements = [
  ...["", "", " "],
  ...list(String.raw`X X - [&] && \0! \1 \2\1 <\1> \u& \U& \L& \l& \U&\E! \u\L& \r &\r \r& a\rb \t
    \& \\ ~ ~x \~ $1 é`),
];

const recipes = String.raw`
%s/\s\+$//e
%s/^\s*//
g/^\s*$/d
v/\S/d
g/^$/,/./-j
v/./,/./-j
%s/\n\{3,}/\r\r/e
g/^/m0
g/^/t.
g/^/pu _
g/^\(.*\)\n\1$/d
%s/^\(.*\)\(\n\1\)\+$/\1/
g/^\(.*\)$\n\1$/d
%s/\<./\u&/g
%s/\v<(.)(\w*)/\u\1\L\2/g
%s/_\(\l\)/\u\1/g
%s/\(\l\)\(\u\)/\1_\l\2/g
%s/\v(\d{4})-(\d\d)-(\d\d)/\3.\2.\1/
%s/\(\w\+\), \(\w\+\)/\2 \1/
%s/<[^>]*>//g
%s/<\_.\{-}>//g
%s/"\([^"]*\)"/'\1'/g
%s/,/\r/g
%s/\n/, /
%s/\n//
%s/ \{2,}/ /g
%s/^/# /
%s#^// ##
%s/$/;/
%s/.*/\L&/
%s/\w\+//gn
%s/foo//n
g/foo/s//bar/gn
%s/\($\n\s*\)\+\%$//
%s/\%^\_s*//
%s/[^,]*,\zs[^,]*/X/
%s/.\{4}/&\r/g
g/foo/-1,+1d
g/foo/.,/bar/d
g/foo/,/^$/sort
g/{/.+1,/}/-1>
g/foo/y A
g/foo/d _
g/foo/t$
g/foo/m$
g/foo/j
g/,$/j!
g/./s/$/\r/
g/foo/nu
g/foo/.=
g/foo/g/bar/p
g/foo/v/bar/d
g/^#/t.|s/./=/g
g/foo/s/o/0/g|s/$/!/
g/foo/ka
g/bar/?foo?t.
g/^/+d
g/^/+m-
silent! g/foo/+3d
silent! %s/nothing/x/|1d
keeppatterns %s/o/0/e|%s//1/e
'{,'}d
'{,'}sort
1;/foo/d
0;/foo/
/foo/;/bar/>
?foo?,.j
%sort u
%sort! n
%sort /\w\+ /
%le
%>|%<
%j
%y|$pu
m+
m-2
t.
1,$-1j!
%retab 4
%s/\t/    /g`
  .trim()
  .split("\n");

const settings = [
  ...list("ic noet noet sw=2 sw=3 sw=8 sw=0 ts=4 nows gdefault nomagic"),
  ...["ic scs", "noet ts=4 sw=2"],
];

/** A small generator of numbers from 0 to 1 (mulberry32). */
export function seeded(seed) {
  return () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), seed | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** Gives `count` cases of the form `{ doc, commands }`. */
export function generate(count, seed) {
  const random = seeded(seed);
  const between = (low, high) => low + Math.floor(random() * (high - low + 1));
  const pick = (choices) => choices[between(0, choices.length - 1)];
  const one = (...makers) => pick(makers)();
  const maybe = (chance, text) => (random() < chance ? text : "");
  const several = (low, high, make) => Array.from({ length: between(low, high) }, make);

  const sequence = () => several(1, 3, () => pick(atoms) + pick(repeats)).join("");
  const composed = () =>
    maybe(0.15, pick(["^", "\\<"])) +
    one(
      sequence,
      sequence,
      () => `${sequence()}\\|${sequence()}`,
      () => `\\(${sequence()}\\)${pick(["", "\\+", "\\@=", "\\@!", "\\1"])}${sequence()}`,
      () => `${sequence()}${pick(["\\zs", "\\ze", "\\n"])}${sequence()}`,
    ) +
    maybe(0.15, pick(["$", "\\>"]));
  const pattern = () => (random() < 0.75 ? pick(patterns) : composed());
  const searched = () => (random() < 0.7 ? pick(list(String.raw`foo bar o ^$ \d a`)) : pattern());

  const number = () => `${between(1, 6)}`;
  const address = () =>
    one(
      number,
      number,
      number,
      () => pick(list(". . $ $ $-1 $-2 + - +1 -1 +2 .+1 .-1 1+1 2++ 0 .2")),
      () => pick(list(". $ + - 'a 'b")),
      () => `/${searched()}/${maybe(0.2, pick(["+", "-1"]))}`,
      () =>
        pick([`?${searched().replaceAll("\\?", "\\=")}?`, ...list("// ?? \\/ \\? 2/o/ /o//a/")]),
    );
  const range = () =>
    one(
      () => "",
      () => "%",
      address,
      () => `${between(1, 3)},${between(3, 6)}`,
      () => pick(list(".,$ 1,. ,$ 2,$-1 .,+1 -,+ ,+2 2;+2 1,2,4 'a,$ 1,'b 1,")),
      () => `${address()}${pick([",", ";", ";"])}${pick(["$", "+1", address()])}`,
    );
  const wide = () => (random() < 0.6 ? "%" : range());
  const amount = () => maybe(0.15, ` ${between(1, 3)}`);
  const printing = () => maybe(0.06, ` ${pick(["p", "#", "l"])}`);
  const flags = () => pick(["", "", ...list("g g ge ge ge e e ie gie I gne n gpe & &g")]);

  const substitute = (where) => {
    const delimiter = pick([..."//////#!"]);
    const parts = [random() < 0.06 ? "" : pattern(), pick(replacements)];
    const mark = parts.some((part) => part.includes(delimiter)) ? "/" : delimiter;
    const name = pick(["s", "s", "s", "s", "s", "s", "s", "substitute", "sm", "sno"]);
    return `${where}${name}${mark}${parts.join(mark)}${mark}${flags()}${amount()}`;
  };
  const register = () => maybe(0.4, ` ${pick([..."aabAA_"])}`);
  const simple = (where) =>
    one(
      () => `${where}${pick(["d", "del"])}${register()}${amount()}`,
      () => `${where}y${register()}${amount()}`,
      () => `${where}pu${maybe(0.3, "!")}${maybe(0.4, ` ${pick([..."aab012_"])}`)}`,
      () => `${where}${pick(["m", "move "])}${pick(["0", "$", address()])}${printing()}`,
      () => `${where}${pick(["t", "co "])}${pick(["0", "$", ".", address()])}${printing()}`,
      () => `${where}j${maybe(0.3, "!")}${amount()}${printing()}`,
      () => `${where}${pick(list("> > >> < < <<"))}${amount()}${printing()}`,
      () =>
        `${where}${pick(["le", "le 3", "ri 30", "ri", "ce 31", "ce", "ret", "ret!", "ret! 4"])}`,
      () => `${where}${pick(["p", "nu", "#", "l"])}${amount()}`,
      () => `${where}${pick(["=", "ka", "k b", "mark a"])}`,
      () => substitute(where),
      () => substitute(where),
      () => `${where}${pick(list("s & && &g ~ ~g sg &e"))}`,
    );
  const sort = () => {
    const how = pick(["", "", ...list("u i n n x o b f iu nu")]);
    const by = maybe(
      0.3,
      ` ${maybe(0.5, "r ")}/${pick(list(String.raw`\w\+ \d\+ . \s \a\+$ o`))}/`,
    );
    return `${maybe(0.3, range())}sort${maybe(0.25, "!")} ${how}${by}`;
  };
  const near = () => maybe(0.35, pick(list("+ - .,+1 -,. .,$ 1 $ ;/o/")));
  const global = () => {
    const body = several(1, 2, () => simple(near())).join("|");
    const inner = maybe(0.08, `${pick(["g", "v"])}/${searched()}/`);
    return `${maybe(0.2, range())}${pick(list("g g g v g!"))}/${searched()}/${inner}${body}`;
  };
  // If the address fails, Vim takes the text for commands. These lines are comments then.
  const typed = () => pick(['"one"', '  "two" | 2', '\t"three']);
  const text = () => [range() + pick(["a", "i", "c"]), ...several(0, 2, typed), "."].join("\n");
  const commandLine = () =>
    one(
      () => simple(range()),
      () => simple(range()),
      () => substitute(wide()),
      () => substitute(wide()),
      () => several(2, 3, () => simple(range())).join(pick(["|", " | "])),
      () => pick(recipes),
      () => pick(recipes),
      global,
      global,
      () => one(sort, sort, text, address, () => pick(["delm a", '2d " note', ":: 2 , 3 d"])),
    );

  return Array.from({ length: count }, () => {
    const doc = several(6, 10, () => pick(lines));
    const commands = [
      // Vim cannot be made to forget its last substitution, so every case begins with the same.
      "s/qq/Q/e|g/bar/y _",
      "1y a|2y b|3y",
      maybe(0.7, `${number()}ka|${number()}kb`),
      maybe(0.25, `set ${pick(settings)}`),
      `${between(1, doc.length)}`,
      ...several(1, 3, commandLine),
    ];
    return { doc: `${doc.join("\n")}\n`, commands: commands.filter(Boolean) };
  });
}
