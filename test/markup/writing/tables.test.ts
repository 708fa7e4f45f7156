// @vitest-environment node
import { EditorState } from "@codemirror/state";
import * as pack from "codemirror-cockpit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { displayWidth } from "../../../src/core/width";
import { tableCellBelow } from "../../../src/markup/writing/tables";
import { show } from "../../support/editors";
import { flavours, gfm, run, stateOf } from "../support";
import { cases, render } from "./support";

const { addTableColumn, addTableRow, alignTableColumn, insertTable, nextTableCell } = pack;

/** A lined-up table. "a b" is a row, "_" an empty cell, and no cell is wider than its dashes. */
function table(...rows) {
  const pad = (cell) => cell + " ".repeat(3 - cell.replace(/[‸«»]/g, "").length);
  const line = (cells) => `| ${cells.map((cell) => pad(cell.replace("_", ""))).join(" | ")} |`;
  const [header, ...body] = rows.map((row) => row.split(" "));
  return [header, header.map(() => "---"), ...body].map(line).join("\n");
}

const within = (first, margin, text) => first + text.replaceAll("\n", `\n${margin}`);

describe.each(flavours)("in %s", (_, language) => {
  cases(language, "next cell", nextTableCell, [
    ["|a‸|b|\n|-|-|\n|c|d|", table("a «b»", "c d")],
    ["a | b‸\n--|--\nc | d", table("a b", "«c» d")],
    [table("a b", "c‸ _"), table("a b", "c ‸")],
    [table("a b", "c d‸"), table("a b", "c d", "‸ _")],
    ["|a|b|\n|-‸|-|", table("a b", "‸ _")],
    ["|a|b|\n|-|-|\n|c‸|\n|d|e|f|", `${table("a b", "c ‸", "d e")} f |`],
    ["|a‸|b|\n|-|-|\n|名前|👩‍💻|", "| a    | «b»   |\n| ---- | --- |\n| 名前 | 👩‍💻  |"],
    ["|a\\|b‸|c|\n|-|-|", "| a\\|b | «c»   |\n| ---- | --- |"],
    ["|a|b|\n|-|-|\n|`|`‸|c|", "| a    | b   |\n| ---- | --- |\n| `\\|` | «c»   |"],
    ["|a‸|b|c|\n|:-|:-:|-:|", "| a   |  «b»  |   c |\n| :-- | :-: | --: |"],
    ["> |a|b‸|\n>|-|-|", within("> ", "> ", table("a b", "‸ _"))],
    ["1. |a|b‸|\n   |-|-|\n2. c", `${within("1. ", "   ", table("a b", "‸ _"))}\n2. c`],
    ["> |a‸|b|\n> |-|-|\nc", `${within("> ", "> ", table("a «b»"))}\nc`],
    ["text\n|a‸|b|\n|-|-|", `text\n${table("a «b»")}`],
    ["|a‸|b|\n|-|-|\n---", `${table("a «b»")}\n---`],
    ["|a‸|b|\n|-|-|\n2. c", `${table("a «b»")}\n2. c`],
    ["> |a‸|b|\n|-|-|"],
    ["text‸\n|a|b|\n|-|-|"],
    ["|a‸|b|\n|-|"],
    ["a‸ | b"],
    ["```\n|a‸|b|\n|-|-|\n```"],
    ["    |a‸|b|\n    |-|-|"],
  ]);
  cases(language, "previous cell", pack.previousTableCell, [
    [table("a b", "c d‸"), table("a b", "«c» d")],
    ["|a|b|\n|-|-|\n|‸c|", table("a «b»", "c _")],
    [table("a‸ b"), table("«a» b")],
  ]);
  cases(language, "Enter", tableCellBelow, [
    [table("a b‸", "c d"), table("a b", "c «d»")],
    [table("a b", "c‸ d"), `${table("a b", "c d")}\n\n‸`],
    [`${table("a b", "‸ _")}\n\n`, `${table("a b")}\n\n‸`],
    [`${table("a‸")}\n\ntext`, `${table("a")}\n\n‸\n\ntext`],
    [within("> ", "> ", table("a‸")), `${within("> ", "> ", table("a"))}\n>\n> ‸`],
    [`${table("a")}‸`],
    [`‸${table("a")}`],
  ]);
  cases(language, "row above", addTableRow("above"), [
    [table("a b", "c d‸"), table("a b", "‸ _", "c d")],
    [table("a‸ b"), table("‸ _", "a b")],
  ]);
  cases(language, "row below", addTableRow(), [[table("a‸ b", "c d"), table("a b", "‸ _", "c d")]]);
  cases(language, "column left", addTableColumn("left"), [
    [table("a b", "c‸ d"), table("‸ a b", "_ c d")],
  ]);
  cases(language, "column right", addTableColumn(), [
    ["|a|b‸|\n|-|-|\n|c|", table("a b ‸", "c _ _")],
  ]);
  cases(language, "delete row", pack.deleteTableRow, [
    [table("a b", "c d‸", "e f"), table("a b", "e «f»")],
    [table("a‸ b", "c d"), table("«c» d")],
    [table("a", "«b", "c»"), table("«a»")],
    ["|a|\n|-|\n«|b|\n»|c|", table("a", "«c»")],
    [`x\n\n${table("a‸")}\n\ny`, "x\n\n‸y"],
  ]);
  cases(language, "delete column", pack.deleteTableColumn, [
    [table("a b c", "d e‸ f"), table("a c", "d «f»")],
    [table("«a b» c"), table("«c»")],
    [within("- ", "  ", table("a‸", "b")), "- ‸"],
  ]);
  cases(language, "align", alignTableColumn("right"), [
    [table("a b", "c d‸e"), "| a   |   b |\n| --- | --: |\n| c   |  d‸e |"],
    ["| a   |   b‸ |\n| --- | --: |"],
  ]);

  const made = "| «Column 1» |\n| -------- |\n|          |";
  cases(language, "insert", insertTable({ columns: 1 }), [
    ["‸", `${made}\n\n`],
    ["a‸\nb\n\nc", `a\nb\n\n${made}\n\nc`],
    ["«a»\n# b", `a\n\n${made}\n\n# b`],
    ["a\n‸\nb", `a\n\n${made}\n\nb`],
    ["a\n\n     ‸\n", `a\n\n${made}\n\n`],
    ["> a‸", `> a\n>\n${within("> ", "> ", made)}\n>\n`],
    ["1. a‸\n2. b", `1. a\n\n${within("   ", "   ", made)}\n\n2. b`],
    ["- ‸", `${within("- ", "  ", made)}\n\n`],
    ["-   ‸", `${within("- ", "  ", made)}\n\n`],
    [table("a‸")],
    ["```\n‸\n```"],
    ["---\na: b‸\n---"],
  ]);
});

test.each([
  ["é", 1],
  ["e\u0301", 1],
  ["한글", 4],
  ["ｱ", 1],
  ["👍🏽", 2],
  ["🇳🇱", 2],
  ["❤️", 2],
  ["1️⃣", 2],
  ["👨‍👩‍👧", 2],
  ["a\u200bb", 2],
])("%s is %i columns wide", (text, width) => expect(displayWidth(text)).toBe(width));

test("a wrong argument is refused by name", () => {
  expect(() => insertTable({ columns: 0 })).toThrow(/1 to 200 columns/);
  expect(() => alignTableColumn("middle")).toThrow(/not "middle"/);
  expect(() => addTableRow("left")).toThrow(/above, below/);
});

test("in a protected table, Tab moves and changes nothing", () => {
  const protect = EditorState.changeFilter.of(() => [0, 5]);
  const state = stateOf("|a‸|b|\n|-|-|", [gfm, protect]);
  expect(show(run(state, nextTableCell))).toBe("|a|«b»|\n|-|-|");
  expect(run(state, addTableColumn())).toBe(state);
});

test("a very long cell does not widen its column", () => {
  const state = run(stateOf(`|a‸|\n|-|\n|${"x".repeat(5000)}|`, gfm), pack.formatTable);
  expect(state.doc.line(1).text).toBe("| a   |");
});

test("lining up changes only padding, and markdown-it shows the same table", () => {
  const cell = fc.constantFrom(
    "",
    "a",
    " b c ",
    "漢字",
    "😀",
    "\\|",
    "`a\\|b`",
    "**a**",
    "a\\\\ ",
    "　",
  );
  const row = fc.array(cell, { minLength: 1, maxLength: 4 }).map((cells) => `|${cells.join("|")}|`);
  const containers = fc.constantFrom(["", ""], ["> ", "> "], ["- ", "  "], ["> 1. ", ">    "]);
  const property = fc.property(
    fc.array(row),
    containers,
    fc.constantFrom(...flavours),
    (rows, margins, [, language]) => {
      const start = stateOf(
        within(...margins, ["|x‸|y|z|", "|-|:-:|-:|", ...rows].join("\n")),
        language,
      );
      let edit;
      expect(pack.formatTable({ state: start, dispatch: (made) => (edit = made) })).toBe(true);
      expect(render(edit.newDoc.toString())).toBe(render(start.doc.toString()));
      edit.changes.iterChanges((from, to, _from, _to, insert) => {
        expect(start.sliceDoc(from, to) + insert).toMatch(/^[-|: ]*$/);
      });
      expect(run(edit.state, pack.formatTable)).toBe(edit.state);
    },
  );
  fc.assert(property, { numRuns: Number(process.env.RUNS ?? 100) });
});
