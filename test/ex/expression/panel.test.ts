// Expressions in a typed line. The clock is a fake, so that the machine's speed has no say.
import { afterEach, describe, expect, it, vi } from "vitest";
import { ex, exPanel } from "codemirror-cockpit";
import { complete } from "../../../src/ex/panel/complete";
import { makeView } from "../../support/editors";
import { drawn, key, outputOf, type } from "../panel/support";

const realNow = Date.now;
afterEach(() => (Date.now = realNow));

const open = (doc) => makeView({ doc, extensions: exPanel() });

describe("completion", () => {
  it.each([
    ["echo 1 + toup", ["toupper("]],
    ["%s/a/\\=subm", ["submatch("]],
    ["put =local", ["localtime()"]],
    ["g/a/if getl", ["getline("]],
    ["let n = [1]->rev", ["reverse("]],
    ["%s/a/subm", []],
    ["echo g:toup", []],
    ["echo len('a')", []],
  ])("of %s", (line, names) => {
    expect(complete(open("").state, line).candidates.map(({ text }) => text)).toEqual(names);
  });
});

it("a preview shows the values, and leaves the real variables alone", async () => {
  Date.now = () => 0;
  const view = open("x x");
  await ex(view, "let l = []");
  type(view, "s/x/\\=len(add(l, 0))/g");
  await vi.waitFor(() => expect(drawn(view)).toMatch(/1.*2/));
  key("Enter");
  await vi.waitFor(() => expect(`${view.state.doc}`).toBe("1 2"));
});

it("an endless loop can be stopped, which takes back what it did", async () => {
  let now = 0;
  Date.now = () => now++;
  const view = open("a");
  type(view, "let n = 0 | while 1 | call setline(1, n) | let n += 1 | endwhile");
  key("Enter");
  expect(view.dom.querySelector(".cm-ex-panel progress")).not.toBeNull();
  key("Escape");
  await vi.waitFor(() => expect(outputOf(view)).toContain("Stopped"), { timeout: 30_000 });
  expect((await ex(view, "echo getline(1) exists('n')")).output).toEqual(["a 0"]);
});
