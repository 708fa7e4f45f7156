// @vitest-environment node
import { undo } from "@codemirror/commands";
import { ChangeSet } from "@codemirror/state";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ex, range } from "codemirror-cockpit";
import { open, table, type } from "./table";

function changesOf(transaction) {
  const list = [];
  transaction.changes.iterChanges((from, to, _, __, text) => list.push([from, to, `${text}`]));
  return list;
}

describe("changes are minimal", () => {
  it.each([
    ["a b a\n", "s/a/xy/g", [0, 1, "xy"], [4, 5, "xy"]],
    ["a b\n", "s/a/x/|s/b/y/|s/ /\\n/", [0, 3, "x\ny"]],
    ["a-b-c\n", "s/a/x/|s/c/y/|s/b/\\n/", [0, 1, "x"], [2, 3, "\n"], [4, 5, "y"]],
    ["a b\n", "s/a/a/"],
    ["a\n  b\nc\n", "%j", [1, 4, " "], [5, 6, " "]],
    ["  a\n", ">", [2, 2, "  "]],
    ["a\nb\nc\nd\n", "1,3m$", [0, 6, ""], [8, 8, "a\nb\nc\n"]],
    ["b\nc\nd\na\n", "sort", [0, 0, "a\n"], [6, 8, ""]],
    ["a\nb\n", "sort"],
    ["a\nb", "$d", [1, 3, ""]],
  ])("%j, %j", async (before, source, ...expected) => {
    const editor = open(before);
    await ex(editor, source);
    expect(editor.edits.flatMap(changesOf)).toEqual(expected);
  });

  table([
    ["foo ba‸r foo", "s/foo/x/g", "x ba‸r x"],
    ["ab‸c", ">", "  ab‸c"],
    ["a\nb‸c", "%j", "a b‸c"],
    ["a\nb‸c", "1y", "a\nb‸c"],
    ["a\n«bc»", "1center 3", " a\n«bc»"],
  ]);

  it("leaves a live range on text that no command touches", { tags: "extended" }, async () => {
    const commands = fc.constantFrom(
      ...String.raw`%s/a/xx/ge %s/\s+/\n/ge %s/\n//e %j %> %< g/^b$/d g/^a$/m0 g/^b$/m$ 1t$ g/./t.
        %s/^/a/ %s/$/b/ %right %retab! v/K/d`.split(/\s+/),
    );
    const lines = fc.array(fc.constantFrom("a", "b", "", " a b", "\tb a"), { maxLength: 5 });
    const scripts = fc.array(commands, { minLength: 1, maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(lines, lines, fc.boolean(), scripts, async (above, below, ends, script) => {
        const doc = [...above, "a KEEP a", ...below].join("\n") + (ends ? "\n" : "");
        const editor = open(doc);
        const kept = range(editor, [doc.indexOf("KEEP"), doc.indexOf("KEEP") + 4]);
        expect((await ex(editor, script.join("\n"))).error).toBeUndefined();
        expect(kept.text()).toBe("KEEP");
        expect(editor.edits.length).toBeLessThan(2);
        undo(editor);
        expect(`${editor.state.doc}`).toBe(doc);
      }),
      { numRuns: 400 },
    );
  });
});

describe("a large text", () => {
  const lines = Array.from({ length: 30_000 }, (_, n) => `${n % 3 ? "bar" : "foo"} ${n}`);
  const isFoo = (line) => line.startsWith("foo");
  const others = lines.filter((line) => !isFoo(line));
  it.each([
    ["%s/foo/x/", lines.map((line) => line.replace("foo", "x"))],
    ["g/foo/d", others],
    ["g/^/m0", lines.toReversed()],
    ["g/^/t.", lines.flatMap((line) => [line, line])],
    ["g/foo/m$", [...others, ...lines.filter(isFoo)]],
    ["g/foo/j 3", lines.flatMap((line, n) => (n % 3 ? [] : lines.slice(n, n + 3).join(" ")))],
    ["g/foo/s/\\nbar.*\\nbar.*//", lines.filter(isFoo)],
    ["%s/\\n/,/", [`${lines.join(",")},`]],
    ["sort", lines.toSorted()],
  ])("takes %s", async (source, expected) => {
    for (const ending of ["\n", ""]) {
      const editor = open(lines.join("\n") + ending);
      expect((await ex(editor, source)).error).toBeUndefined();
      expect(`${editor.state.doc}` === expected.join("\n") + ending).toBe(true);
      const [{ changes, startState }] = editor.edits;
      expect(ChangeSet.fromJSON(changes.toJSON()).apply(startState.doc).eq(editor.state.doc)).toBe(
        true,
      );
    }
  });
});

describe("marks", () => {
  const lineOf = async (editor) => (await ex(editor, "'a=")).output[0];
  it.each([
    ["typing above", [0, "x\n"], "3"],
    ["Enter at the line's start", [2, "\n"], "3"],
    ["Enter at its end", [4, "\n"], "2"],
    ["replacing its text", [2, "x", 4], "2"],
    ["joining it to the one above", [1, "", 2], "1"],
    ["deleting it", [2, "", 5], undefined],
    ["deleting it backward", [1, "", 4], undefined],
  ])("follow %s, and its undo", async (_, edit, line) => {
    const editor = open("a\nbb\nc\n");
    await ex(editor, "2ka");
    type(editor, ...edit);
    expect(await lineOf(editor)).toBe(line);
    undo(editor);
    expect(await lineOf(editor)).toBe("2");
  });

  it.each(["''", "'.d"])("that Vim sets itself are refused by name: %s", async (source) => {
    expect((await ex(open("a"), source)).error.code).toBe("unsupported");
  });

  it("stay on an empty line when the one above goes", async () => {
    const editor = open("a\n\nc\n");
    await ex(editor, "2ka");
    await ex(editor, "1d");
    expect(await lineOf(editor)).toBe("1");
  });

  it.each([
    ["2m$", "3"],
    ["2d", undefined],
    ["1,2j", "1"],
    ["2s/.*/x/", "2"],
  ])("follow %s, and its undo", async (source, line) => {
    const editor = open("a\nbb\nc\n");
    await ex(editor, "2ka");
    await ex(editor, source);
    expect(await lineOf(editor)).toBe(line);
    await ex(editor, "undo");
    expect(await lineOf(editor)).toBe("2");
  });
});
