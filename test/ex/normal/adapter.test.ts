import { EditorView } from "@codemirror/view";
import { getCM, vim, Vim } from "@replit/codemirror-vim";
import { afterEach, expect, it, vi } from "vitest";
import { ex, exHooks, vimAdapter } from "codemirror-cockpit";

let view;

function open(doc, extensions = []) {
  view = new EditorView({ doc, extensions: [vim(), vimAdapter({ Vim, getCM }), extensions] });
}

async function run(line) {
  expect((await ex(view, line)).error).toBeUndefined();
  return `${view.state.doc}`;
}

const press = (keys) => Vim.handleEx(getCM(view), `normal ${keys}`);

afterEach(() => {
  view.destroy();
  Vim.mapclear();
  Vim.resetVimGlobalState_();
});

it("ends a line's keys at a failed motion", async () => {
  open("1\n2\n3\n4\n5\n6");
  expect(await run("%norm jdd")).toBe("1\n3\n5");
});

it.each([
  ["a key", [["Q", "f,D", "normal"]], "%normal Q", "a\nc d"],
  ["one of Vim's own keys", [["x", "dw", "normal"]], "%normal x", ",b\nd"],
  ["but not after a bang", [["x", "dw", "normal"]], "%normal! x", ",b\n d"],
  ["several keys", [["\\c", "I# <Esc>", "normal"]], "%normal \\cA!", "# a,b!\n# c d!"],
  ["a count", [["Q", "2x", "normal"]], "%normal Q", "b\nd"],
  ["a motion", [["L", "$", "operatorPending"]], "%normal ldL", "a\nc"],
  ["visual mode", [["Q", "U", "visual"]], "%normal vQ", "A,b\nC d"],
  ["insert mode", [["jk", "<Esc>", "insert"]], "%normal Aj-jk0x", ",bj-\n dj-"],
  ["but not text", [["H", "^", "normal"]], "%normal AHi", "a,bHi\nc dHi"],
  ["nor an argument", [[",", "x", "normal"]], "%normal f,D", "a\nc d"],
  [
    "another mapping",
    [
      ["Q", "K", "normal"],
      ["K", "x", "normal"],
    ],
    "%normal Q",
    ",b\n d",
  ],
  ["its own ex commands", [["Q", ":s/[ac]/-/<CR>", "normal"]], "%normal Q", "-,b\n- d"],
])("follows the user's mappings: %s", async (_, mappings, line, expected) => {
  open("a,b\nc d");
  for (const mapping of mappings) Vim.map(...mapping);
  expect(await run(line)).toBe(expected);
});

it("does not remap the keys of a noremap, and stops a mapping that never ends", async () => {
  open("abc");
  Vim.noremap("x", "l", "normal");
  Vim.noremap("l", "x", "normal");
  expect(await run("normal xl")).toBe("ac");
  Vim.map("Q", "K", "normal");
  Vim.map("K", "Q", "normal");
  expect((await ex(view, "normal Q")).error.code).toBe("limit");
});

it("runs a user's action once, where the keys before have led", async () => {
  open("ab\ncd");
  const action = vi.fn((cm) => cm.replaceRange("*", cm.getCursor()));
  Vim.defineAction("star", action);
  Vim.mapCommand("gs", "action", "star", {}, {});
  expect(await run("%normal lgs")).toBe("a*b\nc*d");
  expect(action).toHaveBeenCalledTimes(2);
});

it("runs a macro that it recorded, with its typing, up to a failed motion", async () => {
  open("a,b\nc d\ne,f");
  const register = Vim.getRegisterController().getRegister("q");
  for (const key of "f,CI") register.pushText(key);
  register.pushInsertModeChanges({ changes: ["<", "Esc>"] });
  register.pushInsertModeChanges({ changes: ["-"] });
  expect(await run("%normal @q")).toBe("-a<Esc>\nc d\n-e<Esc>");
});

it("repeats the last change of either side", async () => {
  open("abcd\nefgh");
  await run("normal r-");
  press("$x");
  expect(await run("2normal .")).toBe("-bc\nfgh");
  await run("normal A;");
  expect(await run("1normal .")).toBe("-bc;\nfgh;");
});

it("shares the registers both ways", async () => {
  open("a\nb");
  press('"ayy');
  expect(await run('2normal "ap"byl')).toBe("a\nb\na");
  press('"bp');
  expect(`${view.state.doc}`).toBe("a\nb\naa");
});

it("leaves the keys to a host's hook", async () => {
  const normal = vi.fn();
  open("a", exHooks.of({ normal }));
  expect(await run("normal x")).toBe("a");
  expect(normal).toHaveBeenCalledWith(view, "x", false);
});
