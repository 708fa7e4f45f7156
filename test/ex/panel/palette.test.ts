import { history } from "@codemirror/commands";
import { markdown, markdownLanguage } from "@codemirror/lang-markdown";
import { EditorState, Transaction } from "@codemirror/state";
import {
  builtinOptions,
  cockpit,
  createOption,
  data,
  defineExCommand,
  ex,
  exPanel,
  openExPanel,
  toolbar,
} from "codemirror-cockpit";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { makeView, marked, show } from "../../support/editors";
import { enter, inputOf, key, keys, markedRow, outputOf, rowsOf, type } from "./support";

function open(source = "", extensions = exPanel()) {
  const view = makeView(marked(source, [history(), extensions]));
  openExPanel(view);
  return view;
}

const textOf = (view) => view.state.doc.toString();
const partsOf = (row) => Array.from(row.children, (part) => part.textContent);
const undoButton = (view) => view.dom.querySelector(".cm-ex-report button");

/** Runs `check` under each of the option settings that change what a pattern or a flag means. */
async function underAnyOptions(source, check) {
  const dialects = builtinOptions.regexp.spec.choices.map((name) => `regexp=${name}`);
  const unusual = "ignorecase gdefault nomagic nomultiline dotall expandtab";
  const view = makeView(marked(source, exPanel()));
  const { doc, selection } = view.state;
  for (const settings of [...dialects.map((each) => `${each} ${unusual}`), "regexp=vim", ""]) {
    await ex(view, `set all& ${settings}`);
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: doc }, selection });
    openExPanel(view);
    await check(view, settings);
  }
}

describe("everyday actions", () => {
  it.each([
    ["sort lines", "b\nC\na\n", "a\nb\nC\n"],
    ["sort down", "b\nC\na", "C\nb\na"],
    ["sort by number", "10 x\n9 y", "9 y\n10 x"],
    ["sort lines", "z\n«c\nb\n»a", "z\nb\nc\na"],
    ["reverse lines", "a\n«b\nc»\nd", "a\nc\nb\nd"],
    ["remove duplicates", "b\na\nb\nA\na\n", "b\na\nA\n"],
    ["delete empty lines", "a\n\n \t\nb\n", "a\nb\n"],
    ["join lines", "a\n b\nc", "a b c"],
    ["trim", "a b \t\nc\n d ", "a b\nc\n d"],
    ["uppercase", "émile\nпривет & ~", "ÉMILE\nПРИВЕТ & ~"],
    ["change case", "one t«wo\nthr»ee", "one tWO\nTHRee"],
    ["lowercase", "ΟΔΟΣ «ÉTÉ» X", "ΟΔΟΣ été X"],
    ["title case", "don't STOP (élan) мир", "Don't Stop (Élan) Мир"],
    ["title case", "one «two three» four", "one Two Three four"],
    ["tabs to spaces", "\ta\tb", "    a   b"],
    ["spaces to tabs", "     a  b", "\t a  b"],
    ["number lines", "a\n«b\nc»", "a\n1. b\n2. c"],
    ["replace a.b with $1 & ~", "a.b axb a.b", "$1 & ~ axb $1 & ~"],
  ])("%s on %j", async (words, before, after) => {
    await underAnyOptions(before, async (view, settings) => {
      await enter(words);
      expect([settings, textOf(view), inputOf(view)]).toEqual([settings, after, null]);
    });
  });

  it.each([
    ["replace", ["a.b (c)", "R&D"], "a.b (c) axb c a.b (c)", "R&D axb c R&D"],
    ["replace", ["1/2", "\\n$&~/"], "1/2", "\\n$&~/"],
    ["replace", ["^[a]*\\|$", ""], "x^[a]*\\|$y", "xy"],
    ["replace", ["a", "b"], "a«a a»a", "ab ba"],
    ["keep matching lines", ["a/."], "a/.\na/b\nxa/.", "a/.\nxa/."],
    ["delete lines containing", ["(x)"], "(x)\nx", "x"],
  ])("%s takes %j as ordinary text", async (words, texts, before, after) => {
    await underAnyOptions(before, async (view, settings) => {
      for (const text of [words, ...texts]) await enter(text);
      expect([settings, textOf(view)]).toEqual([settings, after]);
    });
  });

  it("replaces as replaceAll does, whatever is typed and taken back", async () => {
    const signs = fc.constantFrom(...'ab/\\&~$1.*[]^|"=%<😀');
    const typing = fc.string({ unit: signs, minLength: 1, maxLength: 4 });
    const view = open();
    const property = fc.asyncProperty(typing, typing, signs, async (text, replacement, slip) => {
      const doc = `x${text} y${text}`;
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: doc } });
      openExPanel(view);
      await enter("replace");
      keys(`${text}${slip}\b`);
      await enter();
      await enter(`${slip}\b${replacement}`);
      expect(textOf(view)).toBe(doc.replaceAll(text, () => replacement));
    });
    await fc.assert(property, { numRuns: 20 });
  });

  it("says what goes in each blank, and runs nothing while one that is needed is empty", async () => {
    const view = open("a\nb");
    const input = inputOf(view);
    const shown = () => [
      `${input.value.slice(0, input.selectionStart)}‸${input.value.slice(input.selectionStart)}`,
      view.dom.querySelector(".cm-ex-hint").textContent,
    ];
    await enter("replace confirm");
    await enter();
    expect(shown()).toEqual(["%s/\\V‸//gc", expect.stringContaining("text to find")]);
    keys("a");
    key("Tab");
    expect(shown()).toEqual(["%s/\\Va/‸/gc", expect.stringContaining("replacement")]);
    expect(textOf(view)).toBe("a\nb");
  });

  it("hands the line over once it is edited outside the blanks", async () => {
    const view = open("ab");
    await enter("replace");
    await enter("\b\b./x");
    expect(inputOf(view).value).toBe("%s/./x//g");
  });

  it.each([["go to line", "3"], ["go to line 3"], ["find", "."]])("%s", async (...texts) => {
    const view = open("«a»\nb\n.");
    for (const text of texts) await enter(text);
    expect(view.state.selection.main.head).toBe(4);
  });

  it.each([
    ["upper case", "a «ßb» c", "a «SSB» c"],
    ["sort lines", "z\nc«c\nb\n»a", "z\n«b\ncc\n»a"],
    ["delete empty lines", "a\n«\n\n»b", "a\n‸b"],
    ["trim", "a‸b \nc \nd ", "a‸b\nc\nd"],
    ["title case", "«A»\nb", "«A»\nb"],
  ])("%s leaves the user's place in %j", async (words, before, after) => {
    const view = open(before);
    await enter(words);
    expect(show(view.state)).toBe(after);
  });

  it("takes an address before the words", async () => {
    const view = open("a\nb\nc");
    await enter("2,3 upper case");
    expect(textOf(view)).toBe("a\nB\nC");
  });
});

describe("what Enter does", () => {
  const editor = () => open("b\na", [markdown(), cockpit()]);

  const titles = [
    ["lines sort", "Sort lines"],
    ["sort a-z", "Sort lines"],
    ["sort z to a", "Sort lines descending"],
    ["Sort the lines in descending order", "Sort lines descending"],
    ["rem dup", "Remove duplicate lines"],
    ["remove blank lines", "Delete empty lines"],
    ["lines number", "Number lines"],
    ["convert spaces to tabs", "Spaces to tabs"],
    ["replace tabs with spaces", "Tabs to spaces"],
    ["change to lower case", "Lower case"],
    ["find and replace", "Replace"],
    ["save", "Save"],
    ["bold", "Bold"],
    ["insert link", "Link"],
    ["insert table", "Insert table"],
    ["append table", "Insert table"],
    ["heading 2", "Heading 2"],
    ["heading", "Heading 1"],
    ["line 5", "Go to line 5"],
    ["delete line", "Delete lines"],
    ["duplicate line", "Copy lines to another place"],
    ["duplicates", "Remove duplicate lines"],
    ["go to end", "Go to the bottom"],
    ["search for a/b", "Find “a/b”"],
    ["drop duplicates", "Remove duplicate lines"],
    ["unique", "Remove duplicate lines"],
    ["wrap long", "Wrap lines"],
    ["change tab size", "Width of a tab"],
    ["'<,'>help replace", "Help on “replace”"],
  ];
  const exLines = [
    ...["s", "d", "w", "sort", "sort n", "number", "join", "12", "a text", "i link", "c case"],
    ...[
      "append hello",
      "insert line",
      "change new text",
      "insert first",
      "append order",
      "append end",
      "change word",
    ],
  ];

  it("marks the row that the words mean, and none for a line of ex", () => {
    const view = editor();
    const expected = [...titles, ...exLines.map((line) => [line, null])];
    const found = expected.map(([line]) => {
      type(view, line);
      return [line, markedRow(view) && partsOf(markedRow(view))[0]];
    });
    expect(found).toEqual(expected);
  });

  it.each(["srot", "sort lnes", "sort lines now", "uppercse", "up", "sp", "n", "2 wrap", "trim!"])(
    "%j stays an error",
    async (line) => {
      const view = open("b\na");
      await enter(line);
      expect([textOf(view), inputOf(view).value]).toEqual(["b\na", line]);
      expect(view.dom.querySelector(".cm-ex-error")).not.toBe(null);
    },
  );

  it("marks nothing for a command of Vim's that ex lacks, unless a button has that name", () => {
    const view = open("a", [
      exPanel(),
      toolbar({ items: [{ name: "Fold", command: () => true }] }),
    ]);
    const found = ["new", "tabs", "drop", "%dro", "only", "all", "fold"].map((line) => {
      type(view, line);
      return rowsOf(view).length > 0 && markedRow(view)?.textContent.trim();
    });
    expect(found).toEqual([...Array(6).fill(undefined), "Fold"]);
  });

  it("offers the text-inserting reading below the action", async () => {
    const view = editor();
    keys("insert link");
    const index = rowsOf(view).findIndex((row) => row.textContent.includes("the text “link”"));
    expect(index).toBeGreaterThan(0);
    for (let step = 0; step < index; step++) key("ArrowDown");
    await enter();
    expect(textOf(view)).toBe("link\nb\na");
  });

  it("does not take insert for delete", () => {
    const view = open("| a |\n| - |\n| ‸b |", [markdown({ base: markdownLanguage }), cockpit()]);
    keys("insert table");
    expect(partsOf(markedRow(view))).toEqual(["Insert table"]);
    expect(rowsOf(view).flatMap(partsOf)).not.toContain("Delete table");
  });

  it("saves the whole text when there is a selection", async () => {
    const view = open("«a»\nb");
    const writer = vi.fn();
    Object.assign(data(view), { file: "x", writer });
    await enter("save");
    expect(writer.mock.calls[0][0]).toBe("a\nb");
  });
});

describe("the rows", () => {
  it("come from a host's items, commands and options", async () => {
    const ran = [];
    const note = (name) => () => ran.push(name) > 0;
    const view = open("a", [
      exPanel({ exrc: "map F2 stamp" }),
      toolbar({
        items: [
          { name: "publish", title: "Publish now", key: "Ctrl-p", command: note("publish") },
          { name: "Size", choices: [{ value: "l", label: "Large", command: note("large") }] },
          { name: "More", menu: [{ name: "C++ mode", command: note("mode") }] },
        ],
      }),
      defineExCommand({ name: "stamp", description: "Insert the date", run: note("stamp") }),
      createOption("zoom", { value: 3, description: "Magnification" }),
    ]);
    await Promise.resolve();
    const rows = [];
    for (const line of ["now pub", "large size", "C++", "insert date", "magn"]) {
      type(view, line);
      rows.push(partsOf(markedRow(view)));
      await enter();
    }
    await enter("5");
    expect(rows).toEqual([
      ["Publish now", "Ctrl+P"],
      ["Large (Size)"],
      ["C++ mode"],
      ["Insert the date", "F2", "stamp"],
      ["Magnification", "3", "set zoom=…"],
    ]);
    expect([ran, data(view).zoom]).toEqual([["publish", "large", "mode", "stamp"], 5]);
  });

  it("show a button and its command as one", () => {
    const items = [{ name: "Keep", key: "Ctrl-s", command: "w" }];
    const view = open("", [exPanel(), toolbar({ items })]);
    keys("save");
    expect(partsOf(markedRow(view))).toEqual(["Keep", "Ctrl+S", "w"]);
  });

  it("show a toggle and its option as one", async () => {
    const view = open("", [exPanel(), toolbar({ items: [{ name: "Wrap", option: "wrap" }] })]);
    keys("wrap long");
    expect(rowsOf(view).map(partsOf)).toEqual([["Wrap", "off", "set wrap"]]);
    await enter();
    expect(data(view).wrap).toBe(true);
  });

  it("refuse a disabled item, rather than take its name for text", async () => {
    const command = vi.fn();
    const items = [{ name: "Chart", command, enabled: () => false }];
    const view = open("a", [exPanel(), toolbar({ items })]);
    await enter("insert chart");
    expect([textOf(view), outputOf(view)]).toEqual(["a", "“Chart” is not available here"]);
    expect(command).not.toHaveBeenCalled();
  });

  it("are found by their translated titles too", async () => {
    const phrases = EditorState.phrases.of({ "Upper case": "Großbuchstaben ändern" });
    const view = open("a", [exPanel(), phrases]);
    await enter("andern groß");
    expect(textOf(view)).toBe("A");
  });

  it("start with what has worked lately, and then the common actions", async () => {
    const view = open("a\nb");
    for (const line of ["flip", "nonsense", "1d"]) {
      type(view, line);
      await enter();
    }
    openExPanel(view);
    expect(rowsOf(view).slice(0, 3).map(partsOf)).toEqual([
      ["Delete lines", "1d"],
      ["Reverse lines", "%reverse"],
      ["Sort lines", "%sort i"],
    ]);
    expect(markedRow(view)).toBe(null);
  });
});

describe("keys", () => {
  it("keep the history on Up until the list is in use", async () => {
    const view = open("a\nb");
    await enter("normal! l");
    type(view, "norm");
    key("ArrowUp");
    expect([inputOf(view).value, rowsOf(view)]).toEqual(["normal! l", []]);
    type(view, "");
    for (const name of ["Down", "Down", "Up"]) key(`Arrow${name}`);
    expect([inputOf(view).value, markedRow(view)]).toEqual(["", rowsOf(view)[0]]);
    key("ArrowUp");
    key("ArrowUp");
    expect(inputOf(view).value).toBe("normal! l");
  });

  it.each(["", "'<,'>", "zzz", "s/a/b/", "substitute"])("leave Tab alone after %j", (line) => {
    type(open(), line);
    expect(key("Tab")).toBe(true);
  });

  it("fill in the marked row's line on Tab, without running it", () => {
    const view = open("b\na");
    keys("sort down");
    key("Tab");
    expect([inputOf(view).value, textOf(view)]).toEqual(["%sort! i", "b\na"]);
  });

  it.each([
    [["Enter"], "wörd"],
    [["w", { ctrlKey: true }], "wörd"],
    [["l", { ctrlKey: true }], "(wörd) x"],
    [["a"], "1/2\\nb"],
    [['"', { shiftKey: true }], "1/2\\nb"],
    [["z"], ""],
    [["Escape"], ""],
  ])("insert after Ctrl-R and %j", async (pressed, expected) => {
    const view = open("‸(wörd) x\n1/2\nb");
    await ex(view, "2,3y a");
    keys("s#");
    expect(key("r", { ctrlKey: true })).toBe(false);
    key("Shift", { shiftKey: true });
    expect(key(...pressed)).toBe(false);
    expect(inputOf(view).value).toBe(`s#${expected}`);
  });
});

describe("the report", () => {
  it.each([
    ["tabs to spaces", "Tabs to spaces: done"],
    ["sort", "3 lines sorted"],
    ["%d|99p", "There is no line 99: the text has 1"],
  ])("of %s has an Undo button", async (line, output) => {
    const view = open("c\nb\n\ta");
    await enter(line);
    expect(outputOf(view)).toBe(output);
    undoButton(view).click();
    expect([textOf(view), undoButton(view)]).toEqual(["c\nb\n\ta", null]);
  });

  it("says so when an action changes nothing", async () => {
    const view = open("a");
    await enter("delete empty lines");
    expect([outputOf(view), undoButton(view)]).toEqual([
      "Delete empty lines: nothing was changed",
      null,
    ]);
  });

  it.each(["1p", "undo|1p"])("of %s has no Undo button", async (line) => {
    const view = open("a\nb\nc");
    await ex(view, "1d");
    await ex(view, "1d");
    await enter(line);
    expect([outputOf(view), undoButton(view)]).toEqual([expect.any(String), null]);
  });

  it("loses its Undo button at the next change", async () => {
    const view = open("a");
    await enter("upper");
    const annotations = Transaction.remote.of(true);
    view.dispatch({ changes: { from: 0, insert: "x" }, annotations });
    expect([outputOf(view), undoButton(view)]).toEqual([expect.any(String), null]);
  });
});
