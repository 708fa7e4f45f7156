// @vitest-environment node
import { describe, expect, it } from "vitest";
import { ex, exHooks } from "codemirror-cockpit";
import { open, table, type } from "../table";

const vim = "set regexp=vim\n";

describe("uniq", () => {
  table([
    ["a\na\nb\na\n", "uniq", "a\nb\na\n"],
    ["a\na\nb\nc\nc\nc", "uniq!", "a\nc"],
    ["a\na\nb\nc\nc\nc", "uniq u", "b"],
    ["a\na\nb", "uniq! u", "a"],
    ["a\nA\nb", "uni i", "a\nb"],
    ["1,a\n2,a\n3,b", "uniq /,/", "1,a\n3,b"],
    ["a1\na2\nb3", "uniq r /[a-z]/", "a1\nb3"],
    ["a\na\na\na", "2,3uniq", "a\na\na"],
    ["é\ne\u0301", "uniq l", "é"],
    ["a\na", "uniq u", ""],
  ]);
});

describe("sort l", () => {
  table([
    ["f\né\nZ\na", "sort l", "a\né\nf\nZ"],
    ["f\né\nZ\na", "sort! l", "Z\nf\né\na"],
    ["b\nB\na", "sort liu", "a\nb"],
  ]);
});

describe("the marks [ and ]", () => {
  const show = "\n'[,']s/^/>/";
  table([
    ["a\nb\nc", `1,2t$${show}`, "a\nb\nc\n>a\n>b"],
    ["a\nb\nc", `1,2m$${show}`, "c\n>a\n>b"],
    ["a\nb\nc", `2,3y${show}`, "a\n>b\n>c"],
    ["a\nb\nc", `2,3y|0pu${show}`, ">b\n>c\na\nb\nc"],
    ["a\nb\nc", `2d${show}`, "a\n>c"],
    ["a\nb\nc", `1,2j${show}`, ">a b\nc"],
    ["a\nb\nc", `1,2s/a/x\\ry/${show}`, ">x\n>y\n>b\nc"],
    ["a\nb\nc", `1a x${show}`, "a\n>x\nb\nc"],
    ["a\nb\nc", `2mark [|3mark ]${show}`, "a\n>b\n>c"],
    ["a\nb", show, ">a\n>b"],
  ]);

  it("last from call to call, until the user edits", async () => {
    const editor = open("a\nb\nc\nd");
    await ex(editor, "2,3y");
    expect((await ex(editor, "'[,']p")).output).toEqual(["b", "c"]);
    type(editor, 7, "!\n");
    type(editor, 9, "e");
    expect((await ex(editor, "'[,']p")).output).toEqual(["d!", "e"]);
  });
});

describe("modifiers", () => {
  table([
    ["b\na", "keepmarks keepjumps keepalt noautocmd sort", "a\nb"],
    ["a\nb\nc", "2ka | lockmarks 1d | 'as/$/!/", "b\nc!"],
  ]);

  it("a filter leaves marks at their numbers", async () => {
    const editor = open("a\nb\nc", exHooks.of({ shell: () => "x\ny\nz" }));
    expect((await ex(editor, "2ka\nkeepmarks %!f\n'ap")).output).toEqual(["y"]);
  });
});

describe("global with an earlier pattern", () => {
  table([
    ["a\nb\nc", "/b/|s/c/C/e|g\\/d", "a\nc"],
    ["a\nb\nc", "s/c/C/e|/b/|g\\&d", "a\nb"],
    ["a\nb\nc", "/b/|v\\?d", "b"],
  ]);
});

describe("a carriage return", () => {
  table([
    ["a,b", "s/,/\r/g", "a\nb"],
    ["a,b", `${vim}s/,/&\r/g|1d`, "b"],
    ["a\nb\nc", "1d\r$d", "b"],
    ["a\nb\nc", 'g/b/d " note\r1s/a/x/', "x\nc"],
  ]);
});

describe("a bracket without an end", () => {
  table([["a[/x/b [", `${vim}s/[/x/`, "ab ["]]);

  it("is explained if nothing is found", async () => {
    const { error } = await ex(open("a["), "set regexp=auto\ns/[/x/");
    expect(error.code).toBe("not-found");
    expect(error.message).toContain("write \\[");
  });
});

it.each([
  ["%!sort -n", ":sort"],
  ["%!uniq", ":uniq"],
  ["%!tac", ":reverse"],
  ["%!sort | uniq", ":uniq"],
])("%s without a hook names %s", async (line, own) => {
  const { error } = await ex(open("b\na"), line);
  expect(error.code).toBe("no-hook");
  expect(error.message).toContain(own);
});

it.each([
  ["5z3", "5 6 7"],
  ["5z+2", "6 7"],
  ["5z-2", "4 5"],
  ["5z--2", "2 3"],
  ["5z.3", "4 5 6"],
  ["5z^2", "1 2 3"],
  ["8z.5", "6 7 8 9"],
])("%s prints %s", async (line, expected) => {
  const { output } = await ex(open([..."123456789"].join("\n")), line);
  expect(output.join(" ")).toBe(expected);
});

it.each([
  [5, 1, ["b", "c"]],
  [1, 5, ["a", "b", "c"]],
  [2, 1, ["a"]],
])("the selection from %i to %i has the lines %j", async (anchor, head, lines) => {
  const editor = open("a\nb\nc\nd");
  editor.dispatch(editor.state.update({ selection: { anchor, head } }));
  expect((await ex(editor, "'<,'>p")).output).toEqual(lines);
});
