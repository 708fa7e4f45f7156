// @vitest-environment node
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { ex, range } from "codemirror-cockpit";
import { runCommandString } from "../../src/core/command-string";
import { open, table } from "./table";

describe("addresses and syntax", () =>
  table([
    ["a\nb\nc\nd", "2;+d", "a\n‸d"],
    ["a\nb\nc\nd", " :: 2 , 3 delete", "a\nd"],
    ["a\nb\nc", '2d " a comment | 1d', "a\nc"],
    ["a\nb\nc", '" nothing', "‸a\nb\nc"],
    ["a\nb\nc", "1d\r\n\r\n$d\r\n", "b"],
    ["a\nb\na\nb", "/b/y|3|\\/d", "a\nb\na"],
    ["a\nb\nab\nb", "s/a/x/|\\&d", "x\nb\nb"],
    ["a\nb\n\nc\n‸d\n\ne", "'{,'}d", "a\nb\ne"],
    ["a\n«b\nc\n»d", "'<,'>d", "a\nd"],
    ["a\nb«b\nc»c\nd", "*>", "a\n  bb\n  cc\nd"],
    ["a\n«b»\nc", "1t0|'<d", "a\na\nc"],
    ["a\nb\nc", "2ka|1d|'ad", "c"],
    ["a\nb\nc", "99", "a\nb\n‸c"],
    ["a\n  b", "2", "a\n  ‸b"],
    ["a/b", "s#/#|#|s/[/|]/-/", "a-b"],
    ["aa\naa", "s/a/b/|2sg", "ba\nbb"],
    ["a\nb", "silent! 9d|1d", "b"],
    ["ab\nab", "s/a/x/|keeppatterns s/b/y/|2s//z/", "xy\nzb"],
  ]));

describe("the final break", () =>
  table([
    ["a\nb\n", "$d", "a\n"],
    ["a\nb", "$d", "a"],
    ["a\nb", "1m$", "b\na"],
    ["a\nb", "$m0", "b\na"],
    ["a\nb", "$t$", "a\nb\nb"],
    ["b\na", "sort", "a\nb"],
    ["a\nb", "%s/\\n/,/", "a,b,"],
    ["a\nb\n", "%s/^/>/", ">a\n>b\n"],
    ["a\n\nb\n", "g/^$/d", "a\nb\n"],
    ["a\nb\n", "%d", ""],
    ["a\nb\n", "%d|a x", "x\n"],
    ["", "a x", "x"],
    ["", "s/^/x/", "x"],
    ["", "d", ""],
    ["a\n", "2", "a\n‸"],
    ["a\n", "9", "‸a\n"],
    ["a\n‸", "d", "a\n"],
    ["a\n‸", "a x", "a\n‸x\n"],
    ["a\n‸", "i x", "a\n‸x\n"],
    ["a\n‸", "s/^/x/", "a\nx\n"],
    ["a\n‸", "1y|pu", "a\n‸a\n"],
    ["a\n‸", "1t.", "a\na\n"],
    ["a\n‸", ".,$d", "a\n"],
    ["a\nb\n‸", "-,.d", "a\n"],
    ["a\nb\n‸", "/a/d", "b\n"],
    ["a\nb\n‸", "?b?d", "a\n"],
    ["a\n‸", "sendkeys x", "a\nx‸"],
    ["a\nb\n‸", "ka|1|'ad", "a\n"],
    ["%s/^/-/\n‸", "1y a|2|@a", "-%s/^/-/\n"],
    ["a\n‸", "y|q", "a\n‸"],
  ]));

describe("editing", () =>
  table([
    ["a\nb", "a x | y", "a\n‸x | y\nb"],
    ["a\nb", "0a\nx\n  y\n.\n$d", "x\n  y\na"],
    ["a\nb", "2i\nx", "a\nx\nb"],
    ["a\nb\nc", "1,2c|x\ny\n.", "x\n‸y\nc"],
    ["  a", "set ai|a\nx\n\ny\n.", "  a\n  x\n\n  y"],
    ["  a", "set ai|a! x", "  a\nx"],
    ["\ta", "c! x", "\tx"],
    ["a\nb\na", "g/a/a x", "a\nx\nb\na\nx"],
    ["a", "set sw=3|>|set sw=1|>", "    a"],
    ["\ta", "set ts=4 et|retab 2", "    a"],
    ["日本", "right 6", "  日本"],
    ["x9007199254740993\nx9007199254740992", "sort n", "x9007199254740992\nx9007199254740993"],
    ["c\nb\na", "1ka|sort|'ad", "b\nc"],
    ["«b\nb\na»\nc", "*sort u|*>", "  a\n  b\nc"],
    ["a\0\0\na b\na\0\na", "sort", "a\na\0\na\0\0\na b"],
    ["1e3\n2.5\n-1", "sort f", "-1\n2.5\n1e3"],
    ["a b", "s/(\\w) (\\w)/$2&\\u$1/", "b&A"],
    ["😀😀", "s/x*/-/g", "-😀-😀"],
    ["a\na\nb", "%s/^a\\n/x/", "xa\nb"],
    ["2d\nx\ny", "y a|@a", "2d\ny"],
    ["s/$/!/\nx\ny", "d a|@a|2@@", "x!\ny!"],
    ["a\nb", "2sendkeys <{selection}>{mark}!", "a\n<b>‸!"],
    ["a‸b", "sendkeys x{Enter}|s/b/c/", "ax\nc"],
    ["a\nb\na", "g/a/.sendkeys {End}{Enter}a", "a\na\nb\na\na"],
    ["a\na\na\nb", "g/a/.sendkeys x|+d", "x\nx"],
  ]));

describe("%%", () =>
  table([
    ["aa«aa»aa", "%%s/a/b/g", "aabbaa"],
    ["a«a\naa\na»a", "%%s/a/b/g", "ab\nbb\nba"],
    ["a«bc»d", "%%s/.+/[$&]/", "a[bc]d"],
    ["a«bc»d", "%%s/b/xx/|%%s/[xc]/y/g", "ayyyd"],
    ["«a\n»a", "%%s/a/b/", "b\na"],
    ["a\na«\na\na»\na", "%%s/\\n/,/", "a\na,a,a\na"],
    ["a«b\nc»d", "%%d", "ad"],
    ["a\n«b\n»", "%%d", "a\n"],
    ["a«b»c", "%%y|pu", "abc\nb"],
    ["a«b»c", "%%c x", "axc"],
    ["a«b»c", "%%a x", "abxc"],
    ["a«b»c", "%%i x", "axbc"],
    ["a«b»c", "%%sendkeys ({selection})", "a(b)c"],
    ["a«b\nc»d\ne", "%%>", "  ab\n  cd\ne"],
    ["a«a»a", "s/a/b/g", "bbb"],
  ]));

describe("from a button", () =>
  table(
    [
      ["a«a»a", "s/a/b/g", "a«b»a"],
      ["«a»\nb\nc", "m$", "b\nc\n‸a"],
      ["a‸aa\na", "s/a/b/g", "bbb\na"],
      ["a\n«b\nc»\nd", "d", "a\nd"],
      ["a\n«b\nc»\nd", ">", "a\n  «b\n  c»\nd"],
      ["«a\nb»\na", "s/a/x/|s/b/y/", "x\ny\na"],
      ["«a»\nb\nc", "2d|s/c/x/", "a\nx"],
      ["c\n«b»\na", "sort", "a\nb\nc"],
      ["a«b»c", "sendkeys *{selection}*", "a*b*‸c"],
      ["a‸c", "sendkeys b", "ab‸c"],
    ],
    async (editor, source) => {
      await ex(editor, "");
      const { from, to } = editor.state.selection.main;
      return runCommandString(editor, source, { from, to, interactive: true });
    },
  ));

describe("from a range", () =>
  table(
    [
      ["‸a\naaa", "s/a/b/g", "‸a\naba"],
      ["‸a\naaa", "%s/a/b/g", "b\nbbb"],
      ["‸a\naaa", "sendkeys x", "‸a\naxa"],
      ["‸a\naaa", "-d", "aaa"],
    ],
    async (editor, source) => {
      await ex(editor, "");
      return range(editor, [3, 4]).ex(source);
    },
  ));

describe("output", () => {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  it.each([
    ["%nu", ["  1 a\tb", "  2 cc"]],
    ["1l", ["a^Ib$"]],
    ["1dp", ["cc"]],
    ["2s/c/<b>/#", ["  2 <b>c"]],
    ["=|.=", ["2", "1"]],
    ["%s/\\w//gn", ["4 matches on 2 lines"]],
    ["g/./s/[ac]//n", ["2 matches on 2 lines"]],
    ["g/nothing/p", []],
    ["silent %p", []],
    ["2ka|1kb|1kc|delm b-c|marks", ["mark  line  text", " a       2  cc"]],
    ["2y a|registers a", ["name  content", '"a    cc^J']],
    ["version", [`codemirror-cockpit ${version}`]],
  ])("%j", async (source, output) => {
    expect(await ex(open("a\tb\ncc\n"), source)).toEqual({ ok: true, output });
  });
});

describe("errors", () => {
  it.each([
    ["1d|frobnicate", "unknown-command", /frobnicate/],
    ["subsitute/a/b/", "unknown-command", /did you mean "substitute"/],
    ["srot", "unknown-command", /did you mean "sort"/],
    ["__proto__", "unknown-command", /_/],
    ["constructor", "unknown-command", /constructor/],
    ["visual", "unsupported", /"visual" has no meaning/],
    ["n", "unsupported", /"next"/],
    ["y +", "unsupported", /register \+/],
    ["1d|d x y", "syntax", /: y/],
    ["s/a/b/z", "syntax", /: z/],
    ["g", "syntax", /pattern/],
    ["g/a/frob", "unknown-command", /frob/],
    ["m", "syntax", /address/],
    ["d 0", "bad-argument", /count/],
    ["k 1", "bad-argument", /letter/],
    ["sort nx", "bad-argument", /only one/],
    ["9d", "bad-range", /no line 9: the text has 2/],
    ["2,1d", "bad-range", /backwards/],
    ["1version", "bad-range", /no address/],
    ["s/(/x/", "bad-pattern", /pattern/],
    ["s/a\\+/x/", "not-found", /regexp=vim/],
    ["set nows|2;/a/d", "not-found", /below/],
    ["&", "no-previous", /substitution/],
    ["//", "no-previous", /pattern/],
    ["@@", "no-previous", /register/],
    ["'q", "no-mark", /q/],
    ["pu q", "empty-register", /q/],
    ["set ro|d", "read-only", /read-only/],
    ["set ro|g/a/s//b/", "read-only", /read-only/],
    ["!ls", "no-hook", /shell/],
    ["%!sort", "no-hook", /shell/],
    ["normal xH", "unsupported", /key H/],
    ["s/a/b/c", "no-hook", /confirm/],
    ["sendkeys x{Nope}", "bad-argument", /Nope/],
  ])("%j is %s and leaves the text", async (source, code, message) => {
    const editor = open("a\nb\n");
    const { ok, error } = await ex(editor, source);
    expect({ ok, error }).toEqual({
      ok: false,
      error: { code, message: expect.stringMatching(message) },
    });
    expect(`${editor.state.doc}`).toBe("a\nb\n");
  });

  it.each([
    ["1d|9d|1d", "b\nc\n"],
    ["1d\nfrob\n1d", "b\nc\n"],
    ["g/./s/$/!/|+2y", "a!\nb!\nc\n"],
  ])("%j stops at the failure and keeps what it did", async (source, after) => {
    const editor = open("a\nb\nc\n");
    expect((await ex(editor, source)).ok).toBe(false);
    expect(`${editor.state.doc}`).toBe(after);
  });

  it.each([
    [null, "d"],
    [open(""), undefined],
  ])("does not reject when it is misused", async (editor, source) => {
    expect((await ex(editor, source)).ok).toBe(false);
  });
});
