// One test for each thing that src/core/internals.ts assumes of CodeMirror. If one fails after an
// upgrade, the pack is on that entry's fallback.
import { history, invertedEffects } from "@codemirror/commands";
import { foldGutter } from "@codemirror/language";
import {
  ChangeSet,
  Compartment,
  EditorState,
  StateEffect,
  Text,
  Transaction,
} from "@codemirror/state";
import { keymap, lineNumbers, runScopeHandlers } from "@codemirror/view";
import { data, headless } from "codemirror-cockpit";
import { expect, test, vi } from "vitest";
import {
  annotationsOf,
  hasLineNumbers,
  isFromJoiningEvents,
  knowResult,
  withLazyKey,
} from "../../src/core/internals";
import { reconfigures } from "../../src/core/reconfigure";
import { makeView } from "../support/editors";

test("a transaction takes its new text from the change set's apply", () => {
  const state = EditorState.create({ doc: "a" });
  const changes = state.changes({ from: 1, insert: "b" });
  const after = Text.of(["ab"]);
  knowResult(changes, state.doc, after);
  expect(state.update({ changes }).state.doc).toBe(after);
  expect(`${changes.apply(Text.of(["x"]))}`).toBe("xb");
});

test("a change set that cannot be told its result works it out", () => {
  const before = Text.of(["a"]);
  const changes = Object.freeze(ChangeSet.of({ from: 1, insert: "b" }, 1));
  knowResult(changes, before, Text.of(["ab"]));
  expect(`${changes.apply(before)}`).toBe("ab");
});

test.each([
  ["nothing", [], false],
  ["another gutter", foldGutter(), false],
  ["lineNumbers()", lineNumbers(), true],
  ["line numbers in a format", lineNumbers({ formatNumber: (line) => `${line}.` }), true],
])("line numbers are told from %s", (_, extensions, expected) => {
  expect(hasLineNumbers(EditorState.create({ extensions }))).toBe(expected);
});

test("the history shows whether it maps an effect for a join or for a collaborator", () => {
  const calls = [];
  const stored = StateEffect.define({
    map(value, changes) {
      calls.push(isFromJoiningEvents(changes));
      return value;
    },
  });
  const extensions = [history({ newGroupDelay: 1e9 }), invertedEffects.of(() => [stored.of(0)])];
  const typed = { changes: { from: 0, insert: "a" }, userEvent: "input.type" };
  const { state } = EditorState.create({ extensions }).update(typed).state.update(typed);
  expect(calls.splice(0)).toEqual([true]);
  const remote = state.update({ ...typed, annotations: Transaction.addToHistory.of(false) });
  expect([remote.state.doc.length, new Set(calls)]).toEqual([3, new Set([false])]);
});

test("a binding's key is not read before a key is pressed", () => {
  const key = vi.fn(() => "x");
  const view = makeView({ extensions: keymap.of([withLazyKey({ run: () => true }, key)]) });
  expect(key).not.toHaveBeenCalled();
  expect(runScopeHandlers(view, new KeyboardEvent("keydown", { key: "x" }), "editor")).toBe(true);
});

test("a transaction's annotations can be listed", () => {
  const annotation = Transaction.remote.of(true);
  const transaction = EditorState.create().update({ annotations: annotation });
  expect(annotationsOf(transaction)).toContain(annotation);
});

test("an effect that reconfigures is known by what it does, and not by its shape", () => {
  const compartment = new Compartment();
  const lookalike = StateEffect.define().of({ compartment });
  expect([compartment.reconfigure([]), lookalike].map(reconfigures)).toEqual([true, false]);
});

test("an error in adding an extension is not taken for an update in progress", () => {
  const refusal = EditorState.transactionExtender.of(({ effects }) => {
    if (effects.length) throw new Error("No update is in progress");
    return null;
  });
  expect(() => data(headless({ extensions: refusal }))).toThrow("No update");
});
