// @vitest-environment node
import { undo } from "@codemirror/commands";
import { EditorState } from "@codemirror/state";
import { describe, expect, it } from "vitest";
import { data, defineExCommand, ex } from "codemirror-cockpit";
import { builtinCommands } from "../../../src/ex/commands/table";
import { copyMemory, memoryOf } from "../../../src/ex/state/memory";
import { findCommand } from "../../../src/ex/syntax/names";
import { open, table } from "../table";

const raw = String.raw;

describe("an expression as replacement", () => {
  table([
    ["a1 b9\n", raw`s/\d+/\=submatch(0) + 1/g`, "a2 b10\n"],
    ["a1 b9\n", raw`set regexp=vim | s/\(\a\)\(\d\)/\=submatch(2) . submatch(1)/g`, "1a 9b\n"],
    ["ab\ncd\n", raw`%s/[bc]|$/\=line('.') . ':' . col('.')/`, "a1:2\n2:1d\n"],
    ["ab\n", raw`s/$/\=col('.')/`, "ab3\n"],
    ["a\n", raw`s/a/\='&~$1\1' . "\n" . "b\rc"/`, "&~$1\\1\nb\nc\n"],
    ["a.\n", raw`s/a/\=[1, 2.5]/`, "1\n2.5\n.\n"],
    ["a\nb\nc\n", raw`%s/a\nb/\=len(submatch(0, 1))/`, "2\nc\n"],
    ["1\n1\n", raw`s/\d/\=line('.') * 5/ | 2&&`, "5\n10\n"],
    ["x x\nx\n", raw`let n = 0 | %s/x/\=execute('let n += 1') . n/g`, "1 2\n3\n"],
    ["‸a1\nb22\n", raw`let l = [] | %s/\d+/\=add(l, submatch(0))/gn | put =l`, "a1\n1\n‸22\nb22\n"],
    ["a+b\n", raw`s/.+/\=substitute(submatch(0), 'a+\|b\+', 'x', 'g')/`, "xx\n"],
  ]);

  it.each(["setline(2, 'x')", "execute('2d')"])("cannot edit with %s", async (expression) => {
    const editor = open("a\nb\n");
    expect((await ex(editor, raw`%s/./\=${expression}/`)).error.code).toBe("read-only");
    expect(editor.edits).toEqual([]);
  });
});

describe("put =", () => {
  table([
    ["a\n", "put =range(1, 2)", "a\n1\n‸2\n"],
    ["a\n", "put! =6 * 7 | s/$/!/", "42!\na\n"],
    ["a\n", raw`0put =\"x\ny\" . (0 \|\| 1) " a comment`, "x\ny1\na\n"],
    ["a\nb\n", "put =search('b')", "a\nb\n2\n"],
    ["a\n", "put ='' | put =[]", "a\n\n\n"],
  ]);

  it("says why a bare double quote fails", async () => {
    expect((await ex(open("a"), 'put =len("a")')).error.message).toContain(raw`write \"`);
  });
});

describe("functions on the text", () => {
  table([
    ["a\nb\n", "call setline(2, ['x', 'y'])", "a\nx\ny\n"],
    ["a\nb", raw`call setline(1, "x\ny") | call append('$', 'z')`, "x\ny\nb\nz"],
    ["a\nb‸b\n", "call append(0, 'top')", "top\na\nb‸b\n"],
    ["a\nb\nc\n", "2,3call setline('.', toupper(getline('.')))", "a\nB\nC\n"],
    ["a\nb\nc\n", "call deletebufline('%', 2, '$')", "a\n"],
    ["a\néxo\n", "call cursor(2, 4)", "a\néx‸o\n"],
    ["‸foo foo\nfoo\n", "call search('foo') | call search('o\\+', 'e')", "foo fo‸o\nfoo\n"],
    ["a‸b \nc \n", "let p = getpos('.') | %s/ $// | call setpos('.', p)", "a‸b\nc\n"],
    ["a\nb«cd\ne»f\n", `$put =getpos(\\"'<\\")[1:2] + [line(\\"'>\\")]`, "a\nbcd\nef\n2\n2\n3\n"],
    ["a t‸wo\n", "put =expand('<cword>')", "a two\ntwo\n"],
    ["a\n", "file docs/b.md | put =expand('%:t:r') . @%", "a\nbdocs/b.md\n"],
    ["a\nb\n", "1y a | call setreg('a', []) | 2y A | $put a", "a\nb\nb\n"],
  ]);

  it("change only what differs, in one step", async () => {
    const editor = open("one two\nthree\n");
    await ex(editor, "call setline(1, ['one 2', 'three']) | call append(2, 'x')");
    const changes = [];
    editor.edits[0].changes.iterChanges((from, to, _from, _to, text) => {
      changes.push([from, to, `${text}`]);
    });
    expect(changes).toEqual([
      [4, 7, "2"],
      [14, 14, "x\n"],
    ]);
    undo(editor);
    expect(`${editor.state.doc}`).toBe("one two\nthree\n");
  });

  it("read but do not change a read-only editor", async () => {
    const editor = open("a", EditorState.readOnly.of(true));
    const { output, error } = await ex(editor, "echo getline(1) | call setline(1, 'b')");
    expect([output, error.code]).toEqual([["a"], "read-only"]);
  });

  it("read a file, unless that takes a wait", async () => {
    const editor = open("a");
    data(editor).reader = () => "x\ny\n";
    expect((await ex(editor, "echo readfile('f')")).output).toEqual(["['x', 'y']"]);
    data(editor).reader = async () => "x\n";
    expect((await ex(editor, "echo readfile('f')")).error.message).toContain("cannot wait");
  });
});

describe("execute and blocks", () => {
  table([
    ["a\nb\nc\n", "execute 1 + 1 'delete' | s/^/>/", "a\n>c\n"],
    ["a\nb\n", `execute 'g/./s/$/!/' | 1t$`, "a!\nb!\na!\n"],
    ["a\nb\n", raw`execute "1d\nt."`, "b\nb\n"],
    ["a\nb\nc\n", raw`execute "normal! Axy\<BS>\<Esc>/b\ndd"`, "ax\nc\n"],
    ["a,b\n", raw`execute "s/,/\n/"`, "a\nb\n"],
    ["a\nb\nc\n", "g/^/if line('.') % 2 | s/^/-/ | else | s/$/+/ | endif", "-a\nb+\n-c\n"],
    ["a\nb\n", "g/^/if line('.') > 1 | s/^/-/\n1s/$/!/", "a!\n-b\n"],
    ["a\nb\n", "g/^/for n in [1, 2] | s/$/\\=n/ | endfor", "a12\nb12\n"],
    ["", "for [k, v] in items({'a': 1})\n  \" a comment\n\n  s/$/\\=k . v/\nendfor", "a1"],
    ["", "for c in 'aéb' | if c == 'é' | continue | endif | s/^/\\=c/ | endfor", "ba"],
    ["", "for a in [1, 2] | while 1 | s/$/\\=a/ | break | endwhile | s/$/,/ | endfor", "1,2,"],
    ["", "let l = [1, 1, 1] | for n in l | call remove(l, 0) | s/$/x/ | endfor", "xxx"],
    ["a\n", "if 0 | call nothing() | elseif 1 | s/a/b/ | else | d | endif", "b\n"],
    ["a\n", "silent! for n in [1, 2] | s/x/y/ | s/$/\\=n/ | endfor", "a12\n"],
  ]);

  it.each([
    ["d | endif", "There is no open block for this endif"],
    ["d | for n in [1] | d", "The for needs an endfor"],
    ["while 0\nd\nendfor", "The while needs an endwhile, not endfor"],
    ["if 1\nd", "The if needs an endif"],
    ["if 1 | d | else | else | endif", "The if needs an endif, not else"],
    ["d | break", "A break needs a for or a while"],
    ["for n in [1]\ng/a/break\nendfor", "A break needs a for or a while"],
    ["d | let n = (1", "The expression needs ) at its end"],
  ])("%j does nothing", async (source, message) => {
    const editor = open("a\n");
    expect((await ex(editor, source)).error).toEqual({ code: "syntax", message });
    expect(editor.edits).toEqual([]);
  });
});

describe("variables and output", () => {
  it.each([
    ["let n = 1 | let g:n += 2 | let b:n = 9 | echo n b:n get(g:, 'n')", ["3 9 3"]],
    ["let a = [1] | let b = a | let a += [2] | echo b", ["[1, 2]"]],
    ["let [a, b; c] = range(4) | let [a, b] = [b, a] | echo a b c", ["1 0 [2, 3]"]],
    ["let d = {'l': [1, 2]} | let d.l[0] .= 'x' | unlet d.l[-1] | echo d", ["{'l': ['1x']}"]],
    ["let n = 1 | unlet n | unlet! n | echo exists('n')", ["0"]],
    ["let @a = 'x' | let @A = 'y' | let @a .= 'z' | echo @a @b getregtype('a')", ["xyz  v"]],
    ["let &ts = 3 | let &ts += 1 | let &wrap = !&wrap | set ts? wrap?", ["tabsize=4", "wrap"]],
    ["echo &modifiable &binary | set readonly | echo &ma", ["1 0", "0"]],
    ["let @/ = 'b' | //p | echo @/", ["b", "b"]],
    [raw`echo "a\nb" | echon 1 2 | silent echon 3`, ["a", "b12"]],
    ["let n = [1] | let n", ["n                     [1]"]],
  ])("%s", async (source, output) => {
    expect(await ex(open("a\nb\n"), source)).toEqual({ ok: true, output });
  });

  it("echoerr stops the script", async () => {
    const error = { code: "echoerr", message: "No 1" };
    expect(await ex(open(""), "echoerr 'No' 1 | echo 2")).toEqual({ ok: false, output: [], error });
  });

  it("belong to one editor, and last from call to call", async () => {
    const editor = open("");
    await ex(editor, "let n = 1");
    expect((await ex(editor, "echo n")).output).toEqual(["1"]);
    expect((await ex(open(""), "echo n")).error.code).toBe("unknown-variable");
  });

  it("are apart from those of a copied memory, whichever is used first", async () => {
    const editor = open("");
    await ex(editor, "let a = [1] | let b = {l -> {-> l}}(a)");
    const [early, late] = [1, 2].map(() => copyMemory(memoryOf(editor)).variables);
    early.of("g").get("a").push("early");
    expect((await ex(editor, "call add(a, 2) | echo b()")).output).toEqual(["[1, 2]"]);
    expect(late.of("g").get("a")).toEqual([1]);
    expect(early.of("g").get("b").captured.get("l")).toEqual([1, "early"]);
  });
});

describe("the new names", () => {
  it("take no spelling from another command", () => {
    const others = builtinCommands.filter(({ yieldsToHost }) => !yieldsToHost);
    for (const { name, abbreviation } of others) {
      const spellings = Array.from(name, (_, index) => name.slice(0, index + 1));
      for (const word of [abbreviation, ...spellings]) {
        const before = findCommand(others, word);
        if (before) expect(findCommand(builtinCommands, word)).toBe(before);
      }
    }
  });

  it.each([
    [{ name: "echo" }, "echo"],
    [{ name: "echo" }, "ec"],
    [{ name: "format", abbreviation: "fo" }, "for"],
  ])("give way to a host's %j", async (names, word) => {
    const run = ({ print }) => print("host");
    const editor = open("", defineExCommand({ ...names, description: "", run }));
    expect((await ex(editor, `${word} 1`)).output).toEqual(["host"]);
  });
});
