// @vitest-environment node
// What expressions evaluate to. The values in the first table are also asked of the real Vim.
import { describe, expect, it } from "vitest";
import { ex, headless } from "codemirror-cockpit";
import { hasVim, inVim } from "../pattern/support";

/** Reads lines of the form `expression → result`. */
const rows = (...text: Parameters<typeof String.raw>) =>
  String.raw(...text)
    .trim()
    .split(/\s*\n\s*/)
    .map((line) => line.split(/\s+→\s+/));

async function shown(expression) {
  const { output, error } = await ex(headless({ doc: "" }), `echo string(${expression})`);
  return error ? `${error.code}: ${error.message}` : output.join("\n");
}

const asInVim = rows`
  1 + 2 * 3 - 4 / 3 % 2                        → 6
  [-7 / 2, -7 % 2, 1 / 0, 0 % 0]               → [-3, -1, 9223372036854775807, 0]
  9007199254740992 + 1                         → 9007199254740993
  4294967296 * 4294967296 + 5                  → 5
  [0x1f, 017, 089, 0b11, '010' + 0, '-3x' * 2] → [31, 15, 89, 3, 8, -6]
  [7 / 2.0, 1.0e7, 0.0001, 1 / 3.0, 0.0 * -1]  → [3.5, 1.0e7, 1.0e-4, 0.333333, -0.0]
  1 . 2 * 3 . 4                                → '164'
  1.2.3                                        → '123'
  {'a': {'b': 4}}.a.b * -{'c': 2}.c            → -8
  {a, b -> a.b * 2}('x', 4)                    → 'x8'
  {'f': {x -> x + 1}}.f(1)                     → 2
  {a -> {b -> a . b}}('x')('y')                → 'xy'
  {... -> [a:0, a:1]}(7, 8)                    → [2, 7]
  -1->abs()                                    → 1
  'a,b'->split(',')->reverse()->join('')       → 'ba'
  5->printf('%03d')                            → '005'
  ['a' == 'A', 'a' ==? 'A', 'a' == 0]          → [0, 1, 1]
  [[1] == [1], [1] is [1], [1] == ['1']]       → [1, 0, 0]
  [0 && nothing, 1 || nothing, '' ?? 'b']      → [0, 1, 'b']
  str2list("\<Esc>\<C-a>\<CR>\e\101\x41\u00e9") → [27, 1, 13, 27, 65, 65, 233]
  "\xc3\xa9" . "\<nokey>" . 'it''s\n'          → 'é<nokey>it''s\n'
  $'{1 + 1} {{x}}'                             → '2 {x}'
  ['abc'[1], 'abc'[-1], 'abc'[-2:], 123[1:]]   → ['b', '', 'bc', '23']
  [[1, 2, 3][-1], [1, 2, 3][1:], [1][3:]]      → [3, [2, 3], []]
  [len('é😀'), strchars('é😀'), strwidth('é😀')] → [6, 2, 3]
  [match('éa', 'a'), stridx('éa', 'a')]        → [2, 2]
  toupper('été'[0:1]) . 'été'[2:]              → 'Été'
  ["a\nb" =~ 'a.b', "a\nb" =~ '^b', "a\n" =~ 'a$'] → [1, 0, 0]
  substitute('a b', '\w', '\u&\r', 'g') == "A\r B\r" → 1
  substitute('abc', 'x*', '-', 'g')            → '-a-b-c-'
  substitute('a1', '\d', '\=substitute("b", ".", "\\=submatch(0)", "") . submatch(0)', '') → 'ab1'
  [split('a,,b,', ','), split(',a', ',', 1)]   → [['a', '', 'b'], ['', 'a']]
  [split('abc', '\zs'), split('aab', '^a')]    → [['a', 'b', 'c'], ['b']]
  printf('%.0f %.0f %5.2f|%-4s|%#x', 0.5, 1.5, 3.14159, 'é', 255) → '0 2  3.14|é  |0xff'
  [sort([10, 9, 'a']), sort([10, 9], 'n')]     → [['a', 10, 9], [9, 10]]
  function('printf', ['%d-%d', 1])(2)          → '1-2'
  json_decode('{"a": [1, 2.5, null]}')         → {'a': [1, 2.5, v:null]}
  execute('echo 1 | echon 2') == "\n12"        → 1
  strftime('%F %T', strptime('%d %b %Y %H:%M', '3 Feb 2001 04:05')) → '2001-02-03 04:05:00'
  rand(srand(123456789))                       → 4284103975
`;

const ourOwn = rows`
  ['été'[0], 'été'[1], 'été'[1:]]              → ['é', '', 'té']
  keys({'b': 1, 'a': 2, '1': 3})               → ['b', 'a', '1']
  {l -> add(l, l)}([])                         → [[...]]
  {'__proto__': 1, 'constructor': 2}           → {'__proto__': 1, 'constructor': 2}
  json_decode('{"__proto__": {"a": 1}}')       → {'__proto__': {'a': 1}}
  [has_key({}, 'toString'), get({}, '__proto__'), exists('*constructor')] → [0, 0, 0]
  {}.constructor                               → bad-value: The dictionary has no key "constructor"
  constructor                                  → unknown-variable: Not a variable: constructor
  v:__proto__                                  → unknown-variable: Not a variable: v:__proto__
  &constructor                                 → unknown-option: Not an option: constructor
  toString()                                   → unknown-function: Not a function: toString (did you mean "string"?)
  system('ls')                                 → unknown-function: Not a function: system
  $HOME                                        → unsupported: Vim's environment variable $HOME is not supported
  0z00                                         → unsupported: Vim's blob is not supported
  "\<F5>"                                      → unsupported: Vim's key <F5> is not supported
  &writer                                      → bad-value: The option "writer" is neither a number nor a string
  [1][1]                                       → bad-value: There is no item 1: the list has 1
  toupper([])                                  → bad-value: Expected a string, but got a list, in toupper()
  strpart('a')                                 → bad-value: Too few arguments for strpart(text, start, [length], [inCharacters])
  {l -> map(l, {-> add(l, 1)})}([1])           → bad-value: The rule cannot add or remove items, in map()
  1 + * 2                                      → syntax: The expression needs a value at: * 2)
  'a                                           → syntax: The expression needs a closing quote at its end
`;

describe("expressions", () => {
  it.each([...asInVim, ...ourOwn])("%s", async (expression, result) => {
    expect(await shown(expression)).toBe(result);
  });

  it.skipIf(!hasVim)("have those values in Vim", () => {
    const expressions = asInVim.map(([expression]) => expression);
    const answers = inVim("call setline(1, string(eval(item)))", expressions, 0);
    expect(expressions.map((expression, index) => [expression, answers[index]])).toEqual(asInVim);
  });
});
