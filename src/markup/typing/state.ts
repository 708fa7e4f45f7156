// Remembers which markup is being typed into.
//
// The parser cannot tell: `**a ‸**` is no bold until its space has moved, and `**a‸**` looks the same
// whether the user has just typed the `a` or has clicked there. A keystroke only maps a few positions.
import { syntaxTree } from "@codemirror/language";
import {
  StateEffect,
  StateField,
  Transaction,
  type ChangeDesc,
  type EditorState,
} from "@codemirror/state";
import { formatOf, scopeAt } from "../language";
import type { Markers, Scope } from "../scope";
import { spansAround } from "../spans";

/** A pair of markers, of which the opening one is at `from`. */
export interface Pair extends Markers {
  name: string;
  from: number;
}

/** What is known about one cursor. */
export interface Caret {
  /** The pairs whose closing markers stand in a row from `end` on, outermost first. */
  open: readonly Pair[];
  end: number;
  /** The pairs that the cursor has stepped out of, in that order. The last ends at `closedAt`. */
  closed: readonly Pair[];
  closedAt: number;
}

/** A caret for each selection range, or null if the last thing done was not typing. */
export type Typing = readonly Caret[] | null;

export const setTyping = StateEffect.define<Typing>();

/** Typing that began in plain text. It is worked out once, and has nothing to map. */
const inPlainText: Typing = [];

export function caretAt(end: number, open: readonly Pair[] = []): Caret {
  return { open, end, closed: [], closedAt: -1 };
}

/** The pairs that end right after the range, outermost first: those of `known`, and any parsed. */
export function pairsEndingAt(scope: Scope, known?: Caret): Pair[] {
  const tracked = known?.end === scope.to ? known.open : [];
  const pairs: Pair[] = [];
  let end = scope.to;
  for (const pair of [...tracked].reverse()) {
    const isIntact =
      scope.text(pair.from, pair.from + pair.open.length) === pair.open &&
      scope.text(end, end + pair.close.length) === pair.close;
    if (!isIntact) break;
    pairs.unshift(pair);
    end += pair.close.length;
  }
  for (const { name, span, open, close } of spansAround(scope, scope.to).reverse()) {
    const isNext = span.end === end && span.start <= (pairs[0]?.from ?? scope.from);
    if (!isNext || !close || !formatOf(scope, name)!.removable) continue;
    pairs.unshift({ name, from: span.from, open, close });
    end = span.to;
  }
  return pairs;
}

function beginTyping(state: EditorState): Typing {
  const { ranges } = state.selection;
  const mayBeMarker = /[^\s\p{L}\p{N}]/u;
  if (!ranges.some(({ to }) => mayBeMarker.test(state.doc.sliceString(to, to + 1))))
    return inPlainText;
  const known = new Map<string, unknown>();
  const carets = ranges.map((range) =>
    caretAt(range.to, pairsEndingAt(scopeAt(state, syntaxTree(state), range, known))),
  );
  return carets.some(({ open }) => open.length) ? carets : inPlainText;
}

export function mapPairs(pairs: readonly Pair[], changes: ChangeDesc): Pair[] {
  return pairs.map((pair) => ({ ...pair, from: changes.mapPos(pair.from, 1) }));
}

function mapTyping(typing: Typing, changes: ChangeDesc): Typing {
  if (!typing?.length) return typing;
  return typing.map(({ open, end, closed, closedAt }) => ({
    open: mapPairs(open, changes),
    end: changes.mapPos(end, 1),
    closed: mapPairs(closed, changes),
    closedAt: closed.length ? changes.mapPos(closedAt, -1) : -1,
  }));
}

/** Typing goes on as long as each cursor stays between its markers. */
function afterMove(typing: Typing, { startState, newSelection }: Transaction): Typing {
  if (!typing || newSelection.eq(startState.selection)) return typing;
  const staysInside = ({ open, end }: Caret, index: number): boolean => {
    const range = newSelection.ranges.at(index);
    return range !== undefined && open.length > 0 && range.from > open[0].from && range.to <= end;
  };
  return typing.length && typing.every(staysInside) ? typing : null;
}

const typingEvents = /^input($|\.(type|paste|complete))/;

export const typingField = StateField.define<Typing>({
  create: () => null,
  update(typing, transaction) {
    for (const effect of transaction.effects) if (effect.is(setTyping)) return effect.value;
    if (!transaction.docChanged) return afterMove(typing, transaction);
    const { startState, changes, newDoc } = transaction;
    const event = transaction.annotation(Transaction.userEvent);
    // An edit by a program or a collaborator neither begins nor ends it.
    if (event === undefined) return mapTyping(typing, changes);
    if (newDoc.lines !== startState.doc.lines) return null;
    if (typingEvents.test(event)) return mapTyping(typing ?? beginTyping(startState), changes);
    return transaction.isUserEvent("delete") ? mapTyping(typing, changes) : null;
  },
});

/** What the next letter typed will have, where the parser would say otherwise or cannot say. */
export function typingStatus(state: EditorState, name: string): "on" | "off" | undefined {
  const carets = state.field(typingField, false);
  const { ranges } = state.selection;
  if (carets?.length !== ranges.length || ranges.some(({ empty }) => !empty)) return undefined;
  const has = (pairs: readonly Pair[]): boolean => pairs.some((pair) => pair.name === name);
  if (carets.every(({ open, end }, index) => end === ranges[index].to && has(open))) return "on";
  const hasLeft = ({ closed, closedAt }: Caret, index: number): boolean =>
    closedAt === ranges[index].to && has(closed);
  return carets.every(hasLeft) ? "off" : undefined;
}
