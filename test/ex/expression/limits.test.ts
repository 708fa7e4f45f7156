// @vitest-environment node
// No expression can hang the page, exhaust its memory, or fail with anything but an error of ex's.
import { EditorView } from "@codemirror/view";
import fc from "fast-check";
import { afterEach, describe, expect, it, vi } from "vitest";
import { ex, headless } from "codemirror-cockpit";
import { functions } from "../../../src/ex/expression/functions/table";
import { formWriter } from "../../vim/generate-expressions.js";
import { seeded } from "../../vim/generate.js";

/** Makes each reading of the clock take a millisecond, so that the time limit comes soon. */
function hurryClock() {
  let now = Date.now();
  const { now: realNow } = Date;
  Date.now = () => now++;
  return () => (Date.now = realNow);
}

let restoreClock = () => {};
afterEach(() => restoreClock());

const doubled = "let l = [] | for n in range(60) | let l = [l, l] | endfor";
const deep = "let l = [] | for n in range(20000) | let l = [l] | endfor";

describe("a limit", () => {
  it.each([
    ["echo repeat('x', 1000000000)", "characters"],
    ["let s = 'x' | while 1 | let s .= s | endwhile", "characters"],
    ["echo printf('%1000000000d', 1)", "characters"],
    ["echo join(range(1000), repeat('x', 1000000))", "characters"],
    [
      "let l = [repeat('x', 99999)] | for n in range(60) | let l = [l, l] | endfor | echo l",
      "characters",
    ],
    ["echo range(1000000000)", "items"],
    ["echo repeat([1, 2], 1000000000)", "items"],
    ["let s = repeat('x', 9000000) | call map(range(1000), 's . v:val')", "bytes"],
    [`echo ${"(".repeat(5000)}1`, "expressions inside"],
    [`${"if 1 | ".repeat(5000)}`, "commands inside"],
    ["let c = 'execute c' | execute c", "scripts inside"],
    ["let c = 'eval(c)' | echo eval(c)", "calls of functions"],
    ["let F = {-> F()} | echo F()", "calls of functions"],
    ["let l = [function('call')] | call add(l, l) | call call('call', l)", "calls of functions"],
    [`${deep} | echo l`, "inside each other"],
    [`${deep} | echo l == deepcopy(l)`, "inside each other"],
    ["let l = [] | call add(l, l) | echo flatten(l)", "inside each other"],
    ["let l = [] | call add(l, l) | echo json_encode(l)", "inside each other"],
  ])("refuses %s", async (source, what) => {
    const { error } = await ex(headless({ doc: "a" }), source);
    expect(error).toEqual({ code: "limit", message: expect.stringContaining(what) });
  });

  it.each([
    "while 1 | endwhile",
    "silent! while 1 | call nothing() | endwhile",
    "call execute('while 1 | endwhile')",
    "call map(range(9999), {-> max(map(range(9999), 'v:val'))})",
    `${doubled} | echo l == deepcopy(l)`,
    `${doubled} | echo flatten(l)`,
    String.raw`while repeat('a', 5000) !~ '\(a*\)*b' | endwhile`,
  ])("of time ends %s", async (source) => {
    restoreClock = hurryClock();
    const { error } = await ex(headless({ doc: "a" }), source);
    expect(error).toEqual({ code: "limit", message: expect.stringContaining("running time") });
  });

  it("takes back the variables and the text", async () => {
    const editor = headless({ doc: "a" });
    await ex(editor, "let l = [1]");
    await ex(editor, "call add(l, 2) | let n = 1 | call setline(1, 'b') | echo range(999999999)");
    expect((await ex(editor, "echo l exists('n') getline(1)")).output).toEqual(["[1] 0 a"]);
  });

  it("is not met by a long chain, or by a deep list that is only kept", async () => {
    const editor = headless({ doc: "a" });
    await ex(editor, deep);
    const chains = `echo len(l) ${"1 + ".repeat(20_000)}1 ${"!".repeat(20_000)}1`;
    expect((await ex(editor, chains)).output).toEqual(["1 20001 1"]);
  });
});

describe("any input", () => {
  const setup = "let g:n = 5 | let g:s = 'é x' | let g:l = [4, [0]] | let g:d = {'a': 1}";

  /** A `failed` error is an exception that was not ours. */
  async function expectOwnErrorsOnly(source) {
    const logged = vi.fn();
    const editor = headless({
      doc: "é 1\n\n\tfoo\n",
      extensions: EditorView.exceptionSink.of(logged),
    });
    await ex(editor, setup);
    restoreClock = hurryClock();
    const { error, output } = await ex(editor, source);
    restoreClock();
    expect(logged, error?.message).not.toHaveBeenCalled();
    expect(`${output}${editor.state.doc}`).not.toMatch(/undefined|\[object/);
  }

  const numRuns = Number(process.env.EXPRESSION_RUNS ?? 1000);

  it("is safe as a function's arguments", { tags: "extended" }, async () => {
    const argument = fc.constantFrom(
      ...String.raw`0 1 2 -1 -9 99 9223372036854775807 v:numbermin 1.5 1/0.0 '' 'a' '.' '$' "'a" '%' '😀'
        "a\nb" '\(' '%*d' '%.99f' '__proto__' 'v:val' [] [1,2] ['a'] [0,1,-5,0] [[]] g:l {} g:d v:null
        v:true {->0} {a,b->b} function('add')`.split(/\s+/),
    );
    const call = fc.tuple(
      fc.constantFrom(...functions.keys()),
      fc.array(argument, { maxLength: 4 }),
    );
    const property = fc.asyncProperty(call, ([name, values]) => {
      const fitting = values.slice(0, functions.get(name).parameters.length);
      return expectOwnErrorsOnly(`echo ${name}(${fitting.join(", ")})`);
    });
    await fc.assert(property, { numRuns: 2 * numRuns });
  });

  it("is safe as a damaged command", { tags: "extended" }, async () => {
    const damage = fc.tuple(fc.nat(), fc.nat(4), fc.constantFrom("", ...`()[]{}'"|.,:-9$@&\\ `));
    const property = fc.asyncProperty(
      fc.nat(),
      fc.array(damage, { maxLength: 3 }),
      (seed, cuts) => {
        const source = cuts.reduce(
          (text, [place, length, insert]) => {
            const from = place % (text.length + 1);
            return text.slice(0, from) + insert + text.slice(from + length);
          },
          formWriter(seeded(seed)).write("«command»", 3),
        );
        return expectOwnErrorsOnly(source);
      },
    );
    await fc.assert(property, { numRuns });
  });
});
