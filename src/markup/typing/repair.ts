// Moves markers that a keystroke would break, in that keystroke's transaction.
//
//     - **a‸**      Enter     - **a**          **Note:**‸     x     **Note**:x‸
//                             - ‸
import { syntaxTree } from "@codemirror/language";
import { EditorState, Transaction, type Extension, type TransactionSpec } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { keepsAll } from "../../core/filters";
import { resolveEdits } from "../edit";
import { scopeAt } from "../language";
import { characterAt, isLetter, otherSpelling } from "../markdown/characters";
import { isProse } from "../markdown/nodes";
import { rowAt } from "../markdown/rows";
import { tableFrameAt } from "../markdown/tables";
import type { Scope } from "../scope";
import { cutSpans, gapAround, spaceReach, spansAround } from "../spans";
import type { MarkupEdit } from "../types";
import { closeAll, closersOf, isSensitive, rewrite, trailOf } from "./close";
import { pairsEndingAt, typingField, type Caret } from "./state";

/** What Enter inserts: line breaks, with the marks of quotes, items and tasks after them. */
const newLine = /^[ \t]*\n[\s\d>.)*+\-[\]]*$/;

/** Whether the `inserted` break leaves the text after it in the same paragraph. */
function isSoftBreak(scope: Scope, inserted: string): boolean {
  const gap = scope.source(gapAround(scope, scope));
  const isInParagraph = rowAt(scope, scope.from).path.some(isProse);
  return isInParagraph && /^[ \t]*\n[ \t>]*$/.test(inserted) && !gap.includes("\n");
}

/** The edits, in the text after `enter`, that end the markup at one range before the new line. */
function endBeforeBreak(scope: Scope, enter: Transaction, known?: Caret): MarkupEdit[] {
  const { changes, newDoc } = enter;
  // Enter may replace the spaces on either side of the cursor.
  const textEnd =
    scope.from - /[ \t]*$/.exec(scope.text(scope.from - spaceReach, scope.from))![0].length;
  const textStart = scope.to + scope.text(scope.to, scope.to + spaceReach).search(/[^ \t]|$/);
  const inserted = newDoc.sliceString(changes.mapPos(textEnd, -1), changes.mapPos(textStart, 1));
  if (scope.dialect.name === "html" || !newLine.test(inserted)) return [];

  const pairs = pairsEndingAt(scope, known);
  const start = pairs[0]?.from ?? scope.from;
  const end = scope.to + closersOf(pairs).length;
  const closed = pairs.length ? closeAll(scope, pairs, textEnd) : "";
  const above = pairs.length ? rewrite(scope, start, textEnd, closed) : [];

  const gap = gapAround(scope, { from: closed.trim() ? scope.from : start, to: end });
  const spans = spansAround(scope, scope.to).filter(
    ({ span }) => span.start <= start && span.end >= end,
  );
  const staysWhole =
    isSoftBreak(scope, inserted) &&
    spans.every(({ span }) => span.start < gap.from && gap.to < span.end);
  const cuts = staysWhole ? [] : cutSpans(spans, gap);
  const isAbove = (edit: MarkupEdit): boolean =>
    edit.closes === true || (edit.to ?? edit.from) < scope.to;
  if (!pairs.length && !cuts.length) return [];
  return [
    ...above.map((edit) => ({ edit, side: -1 })),
    { edit: { from: scope.to, to: end }, side: 1 },
    ...cuts.map((edit) => ({ edit, side: isAbove(edit) ? -1 : 1 })),
  ].map(({ edit, side }) => {
    const { from, to = from } = edit;
    if (from === to) return { ...edit, from: changes.mapPos(from, side), to: undefined };
    return { ...edit, from: changes.mapPos(from, 1), to: changes.mapPos(to, -1) };
  });
}

/** The edits that keep the markers which the cursor has left intact, now that a letter follows them. */
function partFromLetter(scope: Scope, { closed, closedAt }: Caret): MarkupEdit[] {
  const closers = closed.map(({ close }) => close).join("");
  const start = closedAt - closers.length;
  const needsIt = closed.length && closed.every((pair) => isSensitive(scope, pair));
  if (
    !needsIt ||
    scope.text(start, closedAt) !== closers ||
    !isLetter(characterAt(scope, closedAt, 1))
  )
    return [];
  const [{ from, open }] = closed;
  const content = scope.text(from + open.length, start);
  const trail = trailOf(content);
  if (trail === content) return [];
  if (trail)
    return [
      { from: start - trail.length, insert: closers },
      { from: start, to: closedAt },
    ];
  if (!closers.includes("_")) return [];
  // Underscores do not count within a word.
  const underscored = closed.filter((pair) => pair.open.startsWith("_"));
  if (underscored.some((pair) => scope.text(pair.from, pair.from + pair.open.length) !== pair.open))
    return [];
  return [
    ...underscored.map((pair) => ({
      from: pair.from,
      to: pair.from + pair.open.length,
      insert: otherSpelling(pair.open),
    })),
    { from: start, to: closedAt, insert: closers.replaceAll("_", "*") },
  ];
}

/** A backslash for a pipe that was typed into code in a table, where it would end the cell. */
function escapePipe(scope: Scope, { changes, newDoc }: Transaction, known?: Caret): MarkupEdit[] {
  const from = changes.mapPos(scope.from, -1);
  const isBare =
    newDoc.sliceString(from, changes.mapPos(scope.to, 1)) === "|" &&
    characterAt(scope, scope.from, -1) !== "\\";
  if (!isBare || scope.dialect.name !== "markdown") return [];
  const around = [...spansAround(scope, scope.from), ...pairsEndingAt(scope, known)];
  const isInCode = around.some(({ name }) => name === "code");
  return isInCode && tableFrameAt(scope, scope.state.doc.lineAt(scope.from))
    ? [{ from, insert: "\\" }]
    : [];
}

function scopesIn(state: EditorState): Scope[] {
  const known = new Map<string, unknown>();
  return state.selection.ranges.map((range) => scopeAt(state, syntaxTree(state), range, known));
}

function afterLetter(state: EditorState): MarkupEdit[] {
  const carets = state.field(typingField, false) ?? [];
  if (!carets.some(({ closed }) => closed.length)) return [];
  return scopesIn(state).flatMap((scope, index) =>
    carets[index] ? partFromLetter(scope, carets[index]) : [],
  );
}

/** `edits` as a transaction's spec, unless they change nothing or the host's filters refuse any. */
function permitted(state: EditorState, edits: MarkupEdit[]): TransactionSpec | undefined {
  const { changes: list, selection } = resolveEdits(state, edits);
  const changes = state.changes(list);
  if (changes.empty || !keepsAll(changes, state.update({ changes }))) return undefined;
  return { changes, selection, sequential: true };
}

function repairsFor(transaction: Transaction): MarkupEdit[] {
  const event = transaction.annotation(Transaction.userEvent);
  // To move text during a composition would end that.
  if (event !== "input" && event !== "input.type" && event !== "input.paste") return [];
  const { startState, newDoc } = transaction;
  const carets = startState.field(typingField, false);
  if (newDoc.lines > startState.doc.lines) {
    return scopesIn(startState).flatMap((scope, index) =>
      endBeforeBreak(scope, transaction, carets?.at(index)),
    );
  }
  const { head } = transaction.newSelection.main;
  if (newDoc.sliceString(head - 1, head) === "|") {
    return scopesIn(startState).flatMap((scope, index) =>
      escapePipe(scope, transaction, carets?.at(index)),
    );
  }
  const { from } = startState.selection.main;
  return carets?.some(({ closedAt }) => closedAt === from) ? afterLetter(transaction.state) : [];
}

export const repairsWhileTyping: Extension = [
  EditorState.transactionFilter.of((transaction) => {
    const edits = repairsFor(transaction);
    const repair = edits.length ? permitted(transaction.state, edits) : undefined;
    return repair ? [transaction, repair] : transaction;
  }),
  EditorView.domEventObservers({
    compositionend(_, view) {
      // CodeMirror may read the composed text only after this event.
      setTimeout(() => {
        const edits = view.composing ? [] : afterLetter(view.state);
        const repair = edits.length ? permitted(view.state, edits) : undefined;
        if (repair) view.dispatch({ ...repair, userEvent: "input.type" });
      }, 50);
    },
  }),
];
