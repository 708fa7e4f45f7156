// What the writing commands share: where they apply, and how their edits reach the editor.
import type { EditorState, StateCommand } from "@codemirror/state";
import type { Extent } from "../../core/edits";
import { parsedTree, scopeAt } from "../language";
import { frontMatterEnd } from "../markdown/extensions";
import { throughFilters, type Plan } from "../protected";
import { peekScope } from "../query";
import type { Scope } from "../scope";

export type Target = Parameters<StateCommand>[0];

/** A range in Markdown, with the whole of its last list or table parsed. Front matter is none. */
export function markdownScope(state: EditorState, range: Extent): Scope | undefined {
  const scope = scopeAt(state, parsedTree(state, range.to), range);
  if (scope.dialect.name !== "markdown") return undefined;
  if (range.from <= (frontMatterEnd(state.doc) ?? -1)) return undefined;
  const isLastParsedBlock = !scope.root.childAfter(range.to)?.nextSibling;
  return isLastParsedBlock ? scopeAt(state, parsedTree(state, state.doc.length), range) : scope;
}

/** A cheap test, for the toolbar. */
export function isInMarkdown(state: EditorState): boolean {
  return peekScope(state).dialect.name === "markdown";
}

/** Dispatches `plan` as one undo step. False if it changes nothing, or protected text refuses it. */
export function carryOut({ state, dispatch }: Target, plan: Plan): boolean {
  const transaction = state.readOnly ? null : throughFilters(state, plan);
  if (transaction) dispatch(transaction);
  return transaction !== null;
}

/** Selects an extent, and changes no text. */
export function select({ state, dispatch }: Target, { from, to }: Extent): true {
  const selection = { anchor: from, head: to };
  dispatch(state.update({ selection, scrollIntoView: true, userEvent: "select" }));
  return true;
}
