import { exPanel, openExPanel } from "codemirror-cockpit";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { makeView } from "../../support/editors";
import { enter, inputOf, key, rowsOf, type } from "./support";

const storageKey = "codemirror-cockpit:history:";

beforeEach(() => localStorage.clear());
afterEach(() => vi.restoreAllMocks());

const open = (history) => makeView({ doc: "a\nb", extensions: exPanel({ history }) });

async function run(view, line) {
  type(view, line);
  await enter();
}

/** The lines that Up goes through. */
function recalled(view) {
  type(view, "");
  const lines = new Set();
  for (let step = 0; step < 5; step++) {
    key("ArrowUp");
    if (inputOf(view).value) lines.add(inputOf(view).value);
  }
  return [...lines];
}

it("stores nothing unless the host asks", async () => {
  await run(open(), "2");
  expect(localStorage.length).toBe(0);
});

it("is shared by the editors of one name, with the recent actions", async () => {
  const [first, second] = [open(true), open(true)];
  await run(first, "2");
  await run(second, "1");
  await run(first, "flip");
  const later = open(true);
  openExPanel(later);
  expect(rowsOf(later)[0].textContent).toContain("Reverse lines");
  expect([recalled(later), recalled(open("other"))]).toEqual([["%reverse", "1", "2"], []]);
});

it("opens version 1 of its format, less what is damaged", () => {
  const recent = [null, { action: "gone" }, { line: 3 }, { action: "everyday Join lines" }];
  localStorage.setItem(storageKey, JSON.stringify({ version: 1, lines: ["2d", 7, "w"], recent }));
  const view = open(true);
  openExPanel(view);
  expect(rowsOf(view)[0].textContent).toContain("Join lines");
  expect(recalled(view)).toEqual(["2d", "w"]);
});

it.each(["{", "null", "7", '{"version":1,"lines":"x"}'])("starts anew from %s", async (stored) => {
  localStorage.setItem(storageKey, stored);
  await run(open(true), "2");
  expect(recalled(open(true))).toEqual(["2"]);
});

it("leaves a later version as it is", async () => {
  const stored = '{"version":2,"lines":["x"]}';
  localStorage.setItem(storageKey, stored);
  const view = open(true);
  await run(view, "2");
  expect([recalled(view), localStorage.getItem(storageKey)]).toEqual([["2"], stored]);
});

it.each(["getItem", "setItem"])("lasts for the visit if %s fails", async (method) => {
  vi.spyOn(Storage.prototype, method).mockImplementation(() => {
    throw new DOMException("Refused", "SecurityError");
  });
  const view = open(true);
  await run(view, "2");
  await run(view, "1");
  expect(recalled(view)).toEqual(["1", "2"]);
});
