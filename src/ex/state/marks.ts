// The marks between calls. Each is an offset somewhere in its line.
import { invertedEffects } from "@codemirror/commands";
import {
  MapMode,
  StateEffect,
  StateField,
  type ChangeDesc,
  type Transaction,
} from "@codemirror/state";
import { mapAnywhere, undoEffectMapping } from "../../core/undo-effects";

interface MarkChange {
  name: string;
  /** Null deletes the mark. */
  offset: number | null;
  /** In the history, the changes that it is restored together with. */
  undo?: ChangeDesc;
}

export const setMark = StateEffect.define<MarkChange>({
  map({ name, offset, undo: undoBefore }, given) {
    const { changes, undo } = undoEffectMapping(given, undoBefore);
    return { name, offset: offset === null ? null : mapAnywhere(changes, offset), undo };
  },
});

/** Where a mark goes. It is lost if its line is deleted together with the break after or before. */
function follow(offset: number, { changes, startState }: Transaction): number | null {
  const { from, to } = startState.doc.lineAt(offset);
  const bothEndsGo = (mode: MapMode): boolean =>
    changes.mapPos(from, 1, mode) === null && changes.mapPos(to, 1, mode) === null;
  const isLost = bothEndsGo(MapMode.TrackAfter) || (from < to && bothEndsGo(MapMode.TrackBefore));
  return isLost ? null : changes.mapPos(offset, 1);
}

function changesIn({ effects }: Transaction): MarkChange[] {
  return effects.filter((effect) => effect.is(setMark)).map(({ value }) => value);
}

/** Undo brings back the marks that an edit deleted or carried off. */
function restoreOnUndo(transaction: Transaction): StateEffect<unknown>[] {
  const marks = transaction.startState.field(marksField, false);
  if (!marks?.size || !transaction.docChanged) return [];
  const assigned = new Set(changesIn(transaction).map(({ name }) => name));
  const displaced = [...marks].filter(
    ([name, offset]) => assigned.has(name) || follow(offset, transaction) === null,
  );
  if (!displaced.length) return [];
  const undo = transaction.changes.invertedDesc;
  return displaced.map(([name, offset]) => setMark.of({ name, offset, undo }));
}

/** Once the user selects some text, `<` and `>` are that again, whatever keys or a command made them. */
function givenUpBy({ selection }: Transaction, marks: ReadonlyMap<string, number>): MarkChange[] {
  if (!marks.size || !selection || selection.main.empty) return [];
  return ["<", ">"].filter((name) => marks.has(name)).map((name) => ({ name, offset: null }));
}

export const marksField: StateField<ReadonlyMap<string, number>> = StateField.define({
  create: (): ReadonlyMap<string, number> => new Map(),
  update(before, transaction) {
    const assigned = givenUpBy(transaction, before).concat(changesIn(transaction));
    if (!assigned.length && !(before.size && transaction.docChanged)) return before;
    const followed = [...before].map(([name, at]) => ({ name, offset: follow(at, transaction) }));
    const after = new Map<string, number>();
    for (const { name, offset } of [...followed, ...assigned]) {
      if (offset === null) after.delete(name);
      else after.set(name, Math.min(offset, transaction.changes.newLength));
    }
    return after;
  },
  provide: () => invertedEffects.of(restoreOnUndo),
});
