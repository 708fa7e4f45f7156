// @vitest-environment node
import { readFileSync } from "node:fs";
import { undo } from "@codemirror/commands";
import fc from "fast-check";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { defineExCommand, ex, exHooks, range } from "codemirror-cockpit";
import { inspect } from "../../src/ex/panel/half-typed";
import { Call } from "../../src/ex/run/call";
import { Clock } from "../../src/ex/run/clock";
import { copyMemory, memoryOf } from "../../src/ex/state/memory";
import { errorsTo, open } from "./table";

describe("a call past a limit changes nothing", () => {
  it.each([
    ["a script's size", " ".repeat(1_000_001), /characters in a script/],
    ["nested registers", "y a|@a", /scripts inside/],
    ["nested commands", "g/a/".repeat(1000), /commands inside/],
    ["a nested pattern", `s/${"(".repeat(200)}a${")".repeat(200)}/x/`, /nested/],
    ["a count", "d 99999999999", /number/],
    ["a width", "right 99999", /columns/],
    ["lines", "%t$|".repeat(40), /new lines/],
    ["characters", "s/.+/$&$&$&$&/|".repeat(40), /new characters/],
    ["a register", `s/.+/${"x".repeat(500_000)}/|${"y A|".repeat(200)}`, /new characters/],
    ["output", `${"%t$|".repeat(11)}g/^/%p`, /new lines/],
    ["a replacement", `set regexp=vim\n${"s/^/~~x/n|".repeat(40)}`, /replacement/],
    ["work in a batch", "sendkeys x|silent! d 99999999999", /number/],
  ])("%s", async (_, source, message) => {
    const editor = open("b\n@a\n");
    const result = await ex(editor, `1d z|set wrap\n${source}`);
    const error = { code: "limit", message: expect.stringMatching(message) };
    expect(result).toEqual({ ok: false, output: [], error });
    expect(`${editor.state.doc}`).toBe("b\n@a\n");
    const after = await ex(editor, "set wrap?|pu z");
    expect([after.output[0].trim(), after.error.code]).toEqual(["nowrap", "empty-register"]);
  });

  it("separate replacements", async () => {
    // The time limit must not come first on a slow machine.
    vi.useFakeTimers({ toFake: ["Date"] });
    onTestFinished(() => vi.useRealTimers());
    const editor = open(`${"ab".repeat(1000)}\n`.repeat(5100));
    const { error } = await ex(editor, "%s/b//g");
    expect([error.message, editor.edits]).toEqual([expect.stringMatching(/replacements/), []]);
  });

  it("running time", async () => {
    let now = 0;
    const clock = vi.spyOn(Date, "now").mockImplementation(() => (now += 100));
    const editor = open("a\n".repeat(2000));
    const { error } = await ex(editor, "g/a/d");
    clock.mockRestore();
    expect(error.message).toMatch(/running time/);
    expect(editor.edits).toEqual([]);
  });

  it("a host's command that calls itself", async () => {
    const run = async ({ editor }) => {
      const { error } = await ex(editor, "again");
      if (error) throw new Error(error.message);
    };
    const editor = open("a", [
      defineExCommand({ name: "again", description: "", run }),
      errorsTo([]),
    ]);
    expect((await ex(editor, "again")).error.message).toMatch(/inside each other/);
  });
});

describe("any string", () => {
  const manual = readFileSync("docs/ex.md", "utf8");
  const pieces = String.raw`s g v d y pu m t j > < a i c p nu l = k sort retab ce ri le & ~ @ ! norm u
    red sil sendkeys marks delm reg help sm sno / / / ? | | , ; % %% . $ + - ' 'a '< '{ * " : # 0 1
    2 3 9 a b e n r \ \v \V \( \) \| \n \r \zs \ze \_ \{ \% \@ \< \1 \u ( ) [ ] { } ^ $1 😀 é __proto__`;
  const piece = fc.constantFrom(...pieces.split(/\s+/), " ", " ", "\n", "\ud83d");
  const source = fc.oneof(
    { weight: 9, arbitrary: fc.array(piece, { maxLength: 9 }).map((list) => list.join("")) },
    fc.string({ unit: "binary" }),
  );
  const doc = fc.constantFrom("", "\n", "a", "a b\n\n\tb😀\na\n‸", "a«b\nb»a\na", "«a\nb\n»");

  it("gives a result or a documented error, and can be undone", { tags: "extended" }, async () => {
    const sources = fc.array(source, { minLength: 5, maxLength: 10 });
    await fc.assert(
      fc.asyncProperty(doc, fc.constantFrom("js", "vim"), sources, async (doc, dialect, list) => {
        const editor = open(doc);
        const before = `${editor.state.doc}`;
        await ex(editor, `set regexp=${dialect}`);
        for (const [index, line] of list.entries()) {
          const { state } = editor;
          const call = new Call(editor, copyMemory(memoryOf(editor)), new Clock(Infinity));
          expect(inspect(call, line).next().done).toBe(true);
          expect(editor.state).toBe(state);
          const { error } = await (index % 3
            ? ex(editor, line)
            : range(editor, "selection").ex(line));
          if (!error) continue;
          expect(error).not.toMatchObject({ code: "failed" });
          expect(manual).toContain(`\`${error.code}\``);
        }
        await ex(editor, "set noreadonly");
        while (undo(editor));
        expect(`${editor.state.doc}`).toBe(before);
      }),
      { numRuns: Number(process.env.FUZZ_RUNS ?? 1000) },
    );
  });
});

it.each(["%s/a/b/c", "g/a/.!x"])("%s is not charged for a slow hook", async (source) => {
  let now = 0;
  const clock = vi.spyOn(Date, "now").mockImplementation(() => now);
  const slowly = (answer) => () => ((now += 1000), answer);
  const editor = open("a\n".repeat(40), exHooks.of({ confirm: slowly("y"), shell: slowly("b") }));
  const { error } = await ex(editor, source);
  clock.mockRestore();
  expect([error, `${editor.state.doc}`]).toEqual([undefined, "b\n".repeat(40)]);
});
