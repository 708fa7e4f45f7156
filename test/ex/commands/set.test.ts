// @vitest-environment node
import { builtinOptions, createOption, data, ex, headless } from "codemirror-cockpit";
import { describe, expect, it } from "vitest";

const hostOptions = [
  createOption("notes", { value: true }),
  createOption("fontsize", { value: 14, aliases: ["fs"] }),
  createOption("rulers", { value: [80] }),
  createOption("theme", { value: "light", choices: ["light", "dark"] }),
  createOption("fixed", { value: 1, writable: false }),
  createOption("untyped"),
];
const make = () => headless({ doc: "a\n", extensions: hostOptions });

describe("set", () => {
  it.each([
    ["set wrap", { wrap: true }],
    ["set nows", { wrapscan: false }],
    ["set wrap! invws", { wrap: true, wrapscan: false }],
    ["set ts=8 sw:3 noet ic", { tabsize: 8, shiftwidth: 3, expandtab: false, ignorecase: true }],
    ["set ts =8|set ts+=2 ts-=4 ts^=2", { tabsize: 12 }],
    ["set ts=8 wrap ts& wrap&vim", {}],
    ["set ts=8 wrap | set all&", {}],
    ['set wrap " nowrap', { wrap: true }],
    [String.raw`set file=a\ b\|c\\d`, { file: "a b|c\\d" }],
    [String.raw`set file="a b|\"c" wrap`, { file: 'a b|"c', wrap: true }],
    ["set file=b file+=cd file^=a file-=c", { file: "abd" }],
    ["set file=<b>=1 dir=", { file: "<b>=1", directory: "" }],
    [String.raw`set words=/\W+/i bigwords=,`, { words: /\W+/i, bigwords: /,/ }],
    ["set nonotes fs=1.5 theme=dark", { notes: false, fontsize: 1.5, theme: "dark" }],
    ["set notes", { notes: true }],
    ["set rulers+=100,120 rulers-=80 rulers^=4", { rulers: [4, 100, 120] }],
    ["set untyped=x", { untyped: "x" }],
  ])("%s", async (source, expected) => {
    const editor = make();
    expect(await ex(editor, source)).toEqual({ ok: true, output: [] });
    expect(data(editor).toJSON()).toEqual(expected);
  });

  it.each([
    ["set wrap? ws? ts ts?", ["nowrap", "wrapscan", "tabsize=4", "tabsize=4"]],
    ["set rulers bigwords reader", ["rulers=80", "bigwords=/\\s+/", "reader=[function]"]],
    ["set wrap fs=3 | set", ["fontsize=3", "wrap"]],
  ])("%s prints", async (source, output) => {
    expect(await ex(make(), source)).toEqual({ ok: true, output });
  });

  it("lists all", async () => {
    const { output } = await ex(make(), "set all");
    expect(output).toEqual(expect.arrayContaining(["nowrap", "regexp=js", "theme=light"]));
  });

  it.each([
    ["set nowarp", "unknown-option", /did you mean "nowrap"/],
    ["set __proto__=1", "unknown-option", /__proto__/],
    ["set wrap=3", "bad-argument", /wrap or nowrap/],
    ["set nots", "bad-argument", /tabsize=value/],
    ["set ts=x", "bad-argument", /takes a number/],
    ["set ts=", "bad-argument", /takes a number/],
    ["set ts=0", "bad-argument", /from 1/],
    ["set theme=pink", "bad-argument", /light, dark/],
    ["set fixed=2", "bad-argument", /read-only/],
    ["set words=(", "bad-argument", /regular expression/],
    ["set reader=alert(1)", "bad-argument", /takes a function/],
    ["set =1", "syntax", /=1/],
  ])("%s is refused", async (source, code, message) => {
    const editor = make();
    const { error } = await ex(editor, source);
    expect(error).toEqual({ code, message: expect.stringMatching(message) });
    expect(data(editor).toJSON()).toEqual({});
  });

  it("works in a read-only editor, and counts for the rest of the line", async () => {
    const editor = headless({ doc: "a", extensions: builtinOptions.readonly.of(true) });
    await ex(editor, "set noro sw=3 | >");
    expect(editor.state.doc.toString()).toBe("   a");
  });
});

it("set takes each default pattern, and refuses one that could hang", async () => {
  const editor = headless();
  for (const name of ["words", "bigwords", "sentences", "paragraphs", "sections"]) {
    const pattern = data(editor)[name];
    const written = `${pattern}`.replace(/[\s|"\\]/g, "\\$&");
    expect((await ex(editor, `set ${name}=${written}`)).error).toBeUndefined();
    expect((await ex(editor, `set ${name}=/(a+)+$/`)).error.message).toMatch(/could hang/);
    expect(data(editor)[name]).toEqual(pattern);
  }
});
