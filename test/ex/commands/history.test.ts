// @vitest-environment node
import { history } from "@codemirror/commands";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { ex, exHooks, headless } from "codemirror-cockpit";
import { type } from "../table";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Adds the letters a to d in four steps, at 0, 10, 20 and 140 seconds. */
async function edited() {
  const editor = headless({ doc: "-", extensions: [history(), exHooks.of({ shell: () => "" })] });
  await ex(editor, "s/$/a/");
  vi.advanceTimersByTime(10_000);
  // This call dispatches twice, and still is one change.
  await ex(editor, "s/$/x/\n!show\ns/x/b/");
  vi.advanceTimersByTime(10_000);
  type(editor, 3, "c");
  vi.advanceTimersByTime(120_000);
  await ex(editor, "s/$/d/");
  vi.advanceTimersByTime(3_600_000);
  return editor;
}

it.each([
  ["earlier", "-abc"],
  ["ea 3", "-a"],
  ["earlier 0", "-abcd"],
  ["earlier 99", "-"],
  ["earlier 1s", "-abc"],
  ["earlier 125s", "-ab"],
  ["earlier 3m", "-"],
  ["earlier 1d | later", "-a"],
  ["earlier 1h | later 2", "-ab"],
  ["earlier 3 | later 25s", "-abc"],
  ["earlier 3 | later 1h", "-abcd"],
  ["undo 0", "-"],
  ["undo 2", "-ab"],
  ["undo 4", "-abcd"],
  ["undo 1 | undo 3", "-abc"],
])("%s", async (line, expected) => {
  const editor = await edited();
  expect((await ex(editor, line)).error).toBeUndefined();
  expect(`${editor.state.doc}`).toBe(expected);
});

it("does not give the number of a lost change to another", async () => {
  const editor = await edited();
  await ex(editor, "undo 2");
  await ex(editor, "s/$/e/");
  expect((await ex(editor, "undo 3")).error.message).toBe("The history has no change number 3");
  await ex(editor, "undo 1 | undo 5");
  expect(`${editor.state.doc}`).toBe("-abe");
});

it("keeps count when the history drops its oldest steps", async () => {
  const editor = headless({ doc: "0", extensions: history({ minDepth: 5 }) });
  for (let number = 1; number <= 60; number++) await ex(editor, `s/.*/${number}/`);
  await ex(editor, "undo 57");
  expect(`${editor.state.doc}`).toBe("57");
  expect((await ex(editor, "undo 3")).error.code).toBe("bad-argument");
});

it("refuses what it cannot do", async () => {
  expect((await ex(await edited(), "earlier 1f")).error.code).toBe("unsupported");
  expect((await ex(await edited(), "earlier 1x")).error.code).toBe("syntax");
  expect((await ex(headless({ doc: "" }), "earlier")).error.code).toBe("no-history");
});
