// @vitest-environment node
import { EditorState } from "@codemirror/state";
import { expect, test } from "vitest";
import { keepsAll, lostChanges } from "../../src/core/filters";

const { changeFilter, transactionFilter } = EditorState;
const insertion = { from: 2, to: 2, insert: "**" };
const replacement = { from: 5, to: 9, insert: "end" };
const instead = (changes) => transactionFilter.of(() => ({ changes }));
const append = { changes: { from: 10, insert: "!" }, sequential: true };

test.each([
  ["no filter", [], []],
  ["a protected range elsewhere", changeFilter.of(() => [3, 5]), []],
  ["a range around an insertion", changeFilter.of(() => [0, 4]), [insertion]],
  ["a range over half a replacement", changeFilter.of(() => [7, 9]), [replacement]],
  ["a refusal", changeFilter.of(() => false), [insertion, replacement]],
  ["a dropped part", instead(insertion), [replacement]],
  ["a shortened insertion", instead([{ from: 2, insert: "*" }, replacement]), [insertion]],
  ["an addition", transactionFilter.of((transaction) => [transaction, append]), []],
  ["the same edit in other words", instead({ from: 1, to: 9, insert: "e**ad end" }), []],
])("what is lost to %s", (_, extensions, lost) => {
  const state = EditorState.create({ doc: "head tail", extensions });
  const changes = state.changes([insertion, replacement]);
  expect(lostChanges(changes, state.update({ changes }))).toEqual(lost);
  expect(keepsAll(changes, state.update({ changes }))).toBe(!lost.length);
});
