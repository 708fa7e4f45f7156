import { data, headless, namedBounds, range } from "codemirror-cockpit";
import { describe, expect, test } from "vitest";
import { editorKinds, marked, show } from "../support/editors";

const cases = [
  ["ab«cd»ef", ["all"], "«abcdef»"],
  ["ab«cd»ef", ["start"], "‸abcdef"],
  ["ab«cd»ef", ["end"], "abcdef‸"],
  ["ab«cd»ef", ["startbounds"], "ab‸cdef"],
  ["ab«cd»ef", ["endbounds"], "abcd‸ef"],
  ["ab«cd»ef", [1], "a‸bcdef"],
  ["ab«cd»ef", [[-5, 99]], "«abcdef»"],
  ["ab«cd»ef", [[3, 1]], "a»bc«def"],
  ["ab«cd»ef", [{ from: 4, to: Infinity }], "abcd«ef»"],
  ["ab»cd«ef", ["selection"], "ab»cd«ef"],
  ["ab»cd«ef", [[2, 4]], "ab»cd«ef"],
  ["ab»cd«ef", ["union", "end"], "ab»cdef«"],
  ["a\nb«b\nc»c\nd", ["BOL"], "a\n‸bb\ncc\nd"],
  ["a\nb«b\nc»c\nd", ["EOL"], "a\nbb\ncc‸\nd"],
  ["a\nb«b\nc»c\nd", ["line"], "a\n«bb\ncc»\nd"],
  ["a\n«b\n»c", ["line"], "a\n«b»\nc"],
  ["‸a\nb\nc", ["line", 2], "a\n«b»\nc"],
  ["‸a\nb\nc", ["line", 2, 99], "a\n«b\nc»"],
  ["a‸\nb", ["line", 0], "‸a\nb"],
  ["«a»\nb", ["andnewline"], "«a\n»b"],
  ["«a»b\n", ["andnewline"], "«a»b\n"],
  ["«a»\nb\nc", ["union", "line", 2], "«a\nb»\nc"],
  ["ab«c»def", ["union", 1, [4, 5]], "a«bcde»f"],
  ["a\nb‸b\nc", ["union", "BOL", "EOL"], "a\n«bb»\nc"],
  ["a«bcd»ef", ["intersection", [2, 6]], "ab«cd»ef"],
  ["a«b»cdef", ["intersection", [4, 6]], "ab‸cdef"],
  ["one t‸wo three", ["whole", "word"], "one «two» three"],
  ["one ‸two three", ["whole", "word"], "one «two» three"],
  ["one two‸ three", ["whole", "word"], "one «two» three"],
  ["one t‸wo, three", ["whole", "word", true], "one «two, »three"],
  ["one t‸wo three", ["to", "word"], "one t«wo» three"],
  ["one t‸wo three", ["from", "word"], "one «t»wo three"],
  ["one t‸wo three", ["from", "word", true], "one« t»wo three"],
  ["one  ‸  two", ["whole", "word"], "one  ‸  two"],
  ["o«ne t»wo three", ["whole", "word"], "«one two» three"],
  ["x ca‸fe\u0301s y", ["whole", "word"], "x «cafe\u0301s» y"],
  ["x שָׁל‸וֹם y", ["whole", "word"], "x «שָׁלוֹם» y"],
  ["x नम‸स्ते y", ["whole", "word"], "x «नमस्ते» y"],
  ["❤️wo‸rd👍🏽", ["whole", "word"], "❤️«word»👍🏽"],
  ["今日は天‸気です", ["whole", "word"], "今日は«天気»です"],
  ["日本語です‸", ["whole", "word"], "日本語«です»"],
  ["日本語です‸。", ["whole", "word"], "日本語«です»。"],
  ["a f(‸x).y b", ["whole", "bigword"], "a «f(x).y» b"],
  ["One. Pi is 3.1‸4! Three.", ["whole", "sentence"], "One. «Pi is 3.14!» Three."],
  ["晴れ。雨‸です。曇り。", ["whole", "sentence"], "晴れ。«雨です。»曇り。"],
  ["a\n\nb\nb‸b\n \nc", ["whole", "paragraph"], "a\n\n«b\nbb»\n \nc"],
  ["a\n‸\nb", ["whole", "paragraph"], "a\n‸\nb"],
  ["a\n---\nb‸\n\nb\n***\nc", ["whole", "section"], "a\n---\n«b\n\nb»\n***\nc"],
  ["# A\na‸\n# B", ["whole", "section"], "«# A\na»\n# B"],
  ["a,b‸b,c", ["whole", /,/], "a,«bb»,c"],
  ["one ‸two", ["whole", /\b/], "one «two»"],
  ["f(a, (b), ‸(c)) ()", ["whole", "()"], "f(«a, (b), (c)») ()"],
  ["f(a, (b‸), c)", ["whole", "()", true], "f(a, «(b)», c)"],
  ["(x (a«) (»b) y)", ["whole", "()"], "(«x (a) (b) y»)"],
  ["{a\n‸{b}\n}", ["to", "{}"], "{a\n«{b}\n»}"],
  ["(a) ‸b)", ["whole", "()"], "(a) ‸b)"],
  ['x "a\\"b‸c\\\\" "y"', ["whole", '""'], 'x "«a\\"bc\\\\»" "y"'],
  ["x 'a‸b' y", ["whole", "'", true], "x «'ab'» y"],
  ["x “a‸b” y", ["whole", "“”"], "x “«ab»” y"],
];

describe.each(editorKinds)("%s", (_, make) => {
  test.each(cases)("%j with %j gives %j", (before, args, after) => {
    const editor = make(marked(before));
    range(editor, "selection")
      .bounds(...args)
      .select();
    expect(show(editor.state)).toBe(after);
  });
});

test.each([
  [[NaN], /must be a number, not NaN/],
  [[[0, NaN]], /must be a number/],
  [[null], /must be a number/],
  [["line", NaN], /must be a number/],
  [["nonsense"], /no bounds named "nonsense"/],
  [["__proto__"], /no bounds named/],
  [["whole", "chapter"], /"chapter" is not a unit/],
  [["whole"], /needs a unit/],
  [[range(headless())], /another editor/],
])("bounds(%o) is refused", (args, message) => {
  const kept = range(headless({ doc: "abc" }), [1, 2]);
  expect(() => kept.bounds(...args)).toThrow(message);
  expect(kept.bounds()).toEqual([1, 2]);
});

test("units follow the editor's separator options", () => {
  const editor = headless({ doc: "a kebab-case b" });
  data(editor).words = /[^\w-]+/;
  expect(range(editor, 4).bounds("whole", "word").text()).toBe("kebab-case");
});

test("a host adds named bounds, with arguments", () => {
  const extensions = namedBounds.of({ grow: ({ from, to }, by) => [from - by, to + by] });
  const editor = headless({ doc: "abcdefg", extensions });
  expect(range(editor, [3, 4]).bounds("grow", 2).text()).toBe("bcdef");
});
