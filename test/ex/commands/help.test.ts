import { history } from "@codemirror/commands";
import {
  builtinOptions,
  createOption,
  defineExCommand,
  ex,
  exHooks,
  exPanel,
  headless,
} from "codemirror-cockpit";
import { describe, expect, it } from "vitest";
import { allTopics } from "../../../src/ex/commands/help/find";
import { guide } from "../../../src/ex/commands/help/guide";
import { builtinCommands } from "../../../src/ex/commands/table";
import { run } from "../../../src/ex/ex";
import { findCommand } from "../../../src/ex/syntax/names";
import { makeView } from "../../support/editors";
import { inputOf, key, settled, type } from "../panel/support";

const help = async (subject, extensions = []) => {
  const { output, error } = await ex(headless({ extensions }), `help ${subject}`);
  return error?.message ?? output.join("\n");
};

describe("the examples", () => {
  const doc = "TODO: old, older.\n  b,  2\n\n\tan old 10 \nTODO 3\nlast\n";
  const readyForAnything = "1y a|2ka|/TODO/|1s/old/aged/|map F2 d\nw|preserve|1";

  async function prepared(dialect) {
    const files = { "notes.txt": "a note\n", "tidy.ex": "sort\n" };
    const extensions = [
      [history(), exPanel(), builtinOptions.file.of("own"), builtinOptions.regexp.of(dialect)],
      builtinOptions.reader.of((name) => files[name]),
      builtinOptions.writer.of((text, name) => (files[name] = text)),
      exHooks.of({ shell: () => "", confirm: () => "a" }),
    ];
    const editor = headless({ doc, extensions });
    await ex(editor, readyForAnything);
    await ex(editor, "1");
    return editor;
  }

  it.each(builtinCommands.map((entry) => [entry.name, entry]))("cover %s", (_, entry) => {
    const commandsIn = (line) =>
      line.match(/[a-z]+|\S/g).map((word) => findCommand(builtinCommands, word));
    expect(Object.keys(entry.examples ?? {}).flatMap(commandsIn)).toContain(entry);
    expect(Object.keys(entry.flagExamples ?? {}).sort()).toEqual(
      Object.keys(entry.flags ?? {}).sort(),
    );
  });

  async function allRows() {
    const { state } = await prepared("js");
    return [
      ...guide(builtinCommands),
      ...allTopics(state)
        .flat()
        .flatMap((topic) => topic.rows()),
    ];
  }

  async function failuresOf(lines, editorFor) {
    const failures = [];
    for (const line of new Set(lines)) {
      const { error } = await run(await editorFor(), line, { interactive: true, isTyped: true });
      if (error) failures.push(`${line}: ${error.message}`);
    }
    return failures;
  }

  it("all run, and those with a pattern in each dialect", async () => {
    const lines = (await allRows()).flatMap(({ line }) => line ?? []);
    const withPattern = lines.filter((line) => line.includes("/"));
    expect(withPattern.length).toBeGreaterThan(20);
    const settings = lines.filter((line) => /^set \S+$/.test(line));
    const others = lines.filter((line) => !settings.includes(line));
    const forSettings = await prepared("auto");
    expect(await failuresOf(settings, () => forSettings)).toEqual([]);
    expect(await failuresOf(others, () => prepared("auto"))).toEqual([]);
    expect(await failuresOf(withPattern, () => prepared("js"))).toEqual([]);
    expect(await failuresOf(withPattern, () => prepared("vim"))).toEqual([]);
  });

  it("are beside links that all lead to an entry", async () => {
    const lines = (await allRows()).flatMap(({ topic }) => (topic ? `help ${topic}` : []));
    const editor = await prepared("js");
    expect(lines.length).toBeGreaterThan(builtinCommands.length);
    expect(await failuresOf(lines, () => editor)).toEqual([]);
  });
});

describe("help", () => {
  it("opens on a short guide, which names every command", async () => {
    const text = await help("");
    expect(text).toMatch(/^Type what you want/);
    expect(text.split("\n").length).toBeLessThan(20);
    const words = text.split(/[\s,]/);
    expect(builtinCommands.filter(({ name }) => !words.includes(name))).toEqual([]);
  });

  it("explains % and the flags of s", async () => {
    const text = await help("s");
    expect(text).toContain("`%` before it for the whole text");
    expect(text).toMatch(/^ +g +:%s\/old\/new\/g +Every match in a line/m);
    expect(text).toMatch(/^ +c +:%s\/old\/new\/gc +Ask/m);
  });

  it.each([
    ...[":s", "replace", "find and replace", "%s/a/b/g"].map((subject) => [
      subject,
      "s[ubstitute]",
    ]),
    ["save", "w[rite]"],
    ["sort lines", "sor[t]"],
    ["sort!", "sor[t]"],
    ["remove duplicates", "dedup[e]"],
    ...["%", ".", "$", "%%", "'<,'>", "+3", "|"].map((subject) => [subject, subject]),
    ["*", "'<,'>"],
    ["/pat/", "/pattern/"],
    ["+12", "+3"],
    ["'x", "'a"],
    ["1,$", "2,4"],
    ["last line", "$"],
    ["s g", "substitute g"],
    ["s_c", "substitute c"],
    ["sort n", "sort n"],
    ["join p", "join p"],
    ["range", "Addresses"],
    ["ts", "tabsize,"],
    ["set nowrap", "wrap"],
    ["keys", "`normal`"],
    ["matchstr()", "matchstr(text,"],
    ["toupper", "toupper(text)"],
    ["number", "nu[mber]"],
    ["'number'", "number,"],
  ])("finds %s", async (subject, start) => {
    expect((await help(subject)).slice(0, start.length + 1).trim()).toBe(start);
  });

  it.each([
    ["adresses", 'No help on "adresses" (did you mean "addresses"?)'],
    ["xyzzy", 'No help on "xyzzy"'],
    ["args", 'The POSIX command "args" has no meaning here'],
  ])("refuses %s", async (subject, message) => {
    expect(await help(subject)).toBe(message);
  });

  it("has the palette's everyday actions, after ex's own entries", async () => {
    expect(await help("trim", exPanel())).toMatch(/^Trim trailing spaces\n +:%s/);
    expect(await help("replace", exPanel())).toMatch(/^s\[ubstitute.*:help Replace with conf/s);
  });

  it("has a host's commands and options", async () => {
    const extensions = [
      createOption("zoom", { value: 3, description: "How large it is" }),
      defineExCommand({
        name: "shout",
        description: "Make it loud",
        examples: { "%shout": "Make it all loud" },
        run() {},
      }),
    ];
    expect(await help("loud", extensions)).toMatch(
      /^shout +Make it loud\n.*\n +:%shout +Make it all/,
    );
    expect(await help("zoom", extensions)).toMatch(
      /^zoom +How large it is\n.*“3”.*\n +:set zoom=3/,
    );
  });
});

describe("in the panel", () => {
  const buttonOf = (view, text) =>
    [...view.dom.querySelectorAll(".cm-ex-output button")].find(
      (each) => each.textContent === text,
    );

  async function enter(line, doc = "b\na") {
    const view = makeView({ doc, extensions: exPanel() });
    type(view, line);
    key("Enter");
    await settled();
    return view;
  }

  it("an example goes into the line, and Enter runs it", async () => {
    const view = await enter("help");
    buttonOf(view, "sort").click();
    expect([inputOf(view).value, document.activeElement]).toEqual(["sort", inputOf(view)]);
    await expect
      .poll(() => view.dom.querySelector(".cm-ex-deleted"), { timeout: 30_000 })
      .not.toBeNull();
    expect(`${view.state.doc}`).toBe("b\na");
    key("Enter");
    expect(`${view.state.doc}`).toBe("a\nb");
  });

  it("a link opens its entry", async () => {
    const view = await enter("help");
    buttonOf(view, "help addresses").click();
    await expect.poll(() => buttonOf(view, "$d")).toBeDefined();
    expect(document.activeElement).toBe(inputOf(view));
  });

  it("text that only looks like help stays text", async () => {
    const doc = "  :sort   Sort `all` lines\n<b>";
    const view = await enter("silent help|%p", doc);
    const output = view.dom.querySelector(".cm-ex-output");
    expect([output.textContent, output.children.length]).toEqual([doc, 0]);
  });
});
