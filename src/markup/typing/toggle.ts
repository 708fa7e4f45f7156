// As in a word processor, Bold, some typing and Bold again ends the bold text and keeps it. A plain
// toggle would take the bold off what was just typed.
//
//     a ‸     Bold     a **‸**     typing     a **b ‸**     Bold     a **b** ‸
import {
  EditorSelection,
  type EditorState,
  type Extension,
  type StateEffect,
  type Transaction,
} from "@codemirror/state";
import { append } from "../../core/append";
import { formatOf } from "../language";
import { characterAt, otherSpelling } from "../markdown/characters";
import { planOf } from "../plan";
import { throughFilters, type Plan } from "../protected";
import type { Scope } from "../scope";
import type { MarkupEdit } from "../types";
import { closeAll, closersOf, enclose, openersOf, rewrite } from "./close";
import { repairsWhileTyping } from "./repair";
import {
  caretAt,
  mapPairs,
  pairsEndingAt,
  setTyping,
  typingField,
  type Caret,
  type Pair,
  type Typing,
} from "./state";

/** Follows typing in and beside markers. The first toggle that leaves an empty pair adds it. */
export const markupTyping: Extension = [typingField, repairsWhileTyping];

function remember(state: EditorState, typing: Typing): StateEffect<unknown>[] {
  const isInstalled = state.field(typingField, false) !== undefined;
  return [...(isInstalled ? [] : [append(markupTyping)]), setTyping.of(typing)];
}

/** The edits for one cursor, and its caret in the text that they alone would give. */
interface Step {
  edits: MarkupEdit[];
  caret: Caret;
}

/** `pairs`, with their opening markers in a row from `from` on. */
function inRow(pairs: readonly Pair[], from: number): Pair[] {
  return pairs.map((pair, index) => ({
    ...pair,
    from: from + openersOf(pairs.slice(0, index)).length,
  }));
}

/** Steps out of the pair at `index`. Those within it stay open. */
function leave(scope: Scope, pairs: Pair[], index: number, known?: Caret): Step {
  const pair = pairs[index];
  const outer = pairs.slice(0, index);
  let inner = pairs.slice(index + 1);
  const openers = pair.open + openersOf(inner);
  const textStart = pair.from + openers.length;
  const canGoAround = scope.text(pair.from, textStart) === openers && !openers.includes("`");
  let text: string;
  let closedPair = pair;
  if (canGoAround || !inner.length) {
    // They have the same text, so they can trade places: `**_a‸_**` gives `_**a**‸_`.
    const before = openersOf(inner);
    const previous = before.slice(-1) || characterAt(scope, pair.from, -1);
    text = before + enclose(scope, pair, scope.text(textStart, scope.to), previous);
    inner = inRow(inner, pair.from);
    closedPair = { ...pair, from: pair.from + text.indexOf(pair.open, before.length) };
  } else {
    text = closeAll(scope, pairs.slice(index), scope.to);
    // In `**a *b****‸*` the asterisks would run together.
    if (text.endsWith(inner[0].open[0])) {
      inner = inner.map((each) => ({
        ...each,
        open: otherSpelling(each.open),
        close: otherSpelling(each.close),
      }));
    }
    inner = inRow(inner, pair.from + text.length);
    text += openersOf(inner);
  }
  const cursor = pair.from + text.length;
  const end = scope.to + closersOf(pairs.slice(index)).length;
  const isAtMarker = text.length > openers.length && text.endsWith(pair.close);
  const earlier = known?.closedAt === scope.to ? known.closed : [];
  return {
    edits: rewrite(scope, pair.from, end, text + closersOf(inner)),
    caret: {
      open: [...outer, ...inner],
      end: cursor,
      closed: isAtMarker ? [...earlier, closedPair] : [],
      closedAt: isAtMarker ? cursor : -1,
    },
  };
}

/** What a toggle does at a cursor that is typing, or undefined if it is a toggle like any other. */
function stepFor(scope: Scope, name: string, known?: Caret): Step | undefined {
  const format = formatOf(scope, name);
  if (scope.from < scope.to || !format?.removable) return undefined;
  const pairs = pairsEndingAt(scope, known);
  const index = pairs.findLastIndex((pair) => pair.name === name);
  if (index >= 0) return leave(scope, pairs, index, known);

  const cursor = scope.to;
  if (known?.closedAt !== cursor) return undefined;
  const last = known.closed.at(-1)!;
  if (last.name === name) {
    return { edits: [], caret: caretAt(cursor - last.close.length, [...pairs, last]) };
  }
  // Other markup is for what comes next, not for the text that was just ended.
  const [open, close] = format.around!("\0").split("\0");
  const caret = caretAt(cursor + open.length, [...pairs, { name, from: cursor, open, close }]);
  return { edits: [{ from: cursor, insert: open + close }], caret };
}

function growthOf(edits: readonly MarkupEdit[]): number {
  return edits.reduce(
    (sum, { from, to = from, insert = "" }) => sum + insert.length - (to - from),
    0,
  );
}

function shifted({ open, end, closed, closedAt }: Caret, by: number): Caret {
  const shift = (pairs: readonly Pair[]): Pair[] =>
    pairs.map((pair) => ({ ...pair, from: pair.from + by }));
  return {
    open: shift(open),
    end: end + by,
    closed: shift(closed),
    closedAt: closed.length ? closedAt + by : -1,
  };
}

/** The transaction for a toggle right after typing, if that is to step out of markers or into them. */
export function toggleWhileTyping(scopes: Scope[], name: string): Transaction | undefined {
  const [{ state }] = scopes;
  const typing = state.field(typingField, false);
  if (!typing) return undefined;
  const steps = scopes.flatMap((scope, index) => stepFor(scope, name, typing.at(index)) ?? []);
  if (steps.length < scopes.length) return undefined;

  let shift = 0;
  const carets = steps.map(({ edits, caret }) => {
    const moved = shifted(caret, shift);
    shift += growthOf(edits);
    return moved;
  });
  const cursorsAt = (positions: number[]): EditorSelection =>
    EditorSelection.create(
      positions.map((at) => EditorSelection.cursor(at)),
      state.selection.mainIndex,
    );
  const selection = cursorsAt(carets.map(({ end }) => end));
  const effects = remember(state, carets);
  const plan = {
    ...planOf(
      state,
      steps.map(({ edits }) => edits),
    ),
    selection,
    effects,
  };
  if (plan.changes.empty) return state.update({ selection, effects, userEvent: "input.markup" });
  // A marker that is protected stays where it is, and the cursor only passes it.
  const passed = scopes.map((scope, index) => {
    const pairs = pairsEndingAt(scope, typing.at(index));
    const own = pairs.findLastIndex((pair) => pair.name === name);
    return scope.to + (own < 0 ? 0 : closersOf(pairs.slice(own)).length);
  });
  return throughFilters(state, plan) ?? state.update({ selection: cursorsAt(passed) });
}

/** `plan`, with the effects that remember the empty pairs that it puts around the cursors. */
export function withOpenedPairs(scopes: Scope[], name: string, plan: Plan): Plan {
  const [{ state }] = scopes;
  const { changes, selection } = plan;
  if (selection.ranges.length !== scopes.length || scopes.some(({ from, to }) => from < to))
    return plan;
  const typing = state.field(typingField, false);
  const doc = changes.apply(state.doc);
  const carets = scopes.flatMap((scope, index) => {
    const from = changes.mapPos(scope.to, -1);
    const to = changes.mapPos(scope.to, 1);
    const { head } = selection.ranges[index];
    if (head <= from || head >= to || !formatOf(scope, name)?.removable) return [];
    const outer = mapPairs(pairsEndingAt(scope, typing?.at(index)), changes);
    const pair = {
      name,
      from,
      open: doc.sliceString(from, head),
      close: doc.sliceString(head, to),
    };
    return caretAt(head, [...outer, pair]);
  });
  return carets.length === scopes.length ? { ...plan, effects: remember(state, carets) } : plan;
}
