import { invertedEffects } from "@codemirror/commands";
import {
  MapMode,
  StateEffect,
  StateField,
  type ChangeDesc,
  type Transaction,
} from "@codemirror/state";
import { mapAnywhere, undoEffectMapping } from "../core/undo-effects";

/** Puts a mark at an offset, or with null deletes it. From the history, it comes with its `undo`. */
export const setMark = StateEffect.define<[name: string, at: number | null, undo?: ChangeDesc]>({
  map([name, position, before], given) {
    const { changes, undo } = undoEffectMapping(given, before);
    return [name, position === null ? null : mapAnywhere(changes, position), undo];
  },
});

/** Where a mark goes. It is lost if its line is deleted together with the break after or before. */
function follow(position: number, { changes, startState }: Transaction): number | null {
  const { from, to } = startState.doc.lineAt(position);
  const gone = (mode: MapMode): boolean =>
    changes.mapPos(from, 1, mode) === null && changes.mapPos(to, 1, mode) === null;
  const lost = gone(MapMode.TrackAfter) || (from < to && gone(MapMode.TrackBefore));
  return lost ? null : changes.mapPos(position, 1);
}

/** Each mark, as an offset in its line. */
export const marksField: StateField<ReadonlyMap<string, number>> = StateField.define({
  create: (): ReadonlyMap<string, number> => new Map(),
  update(before, transaction) {
    const effects = transaction.effects.filter((effect) => effect.is(setMark));
    if (!effects.length && !(before.size && transaction.docChanged)) return before;
    const after = new Map<string, number>();
    const put = (name: string, position: number | null): unknown =>
      position === null
        ? after.delete(name)
        : after.set(name, Math.min(position, transaction.changes.newLength));
    for (const [name, position] of before) put(name, follow(position, transaction));
    for (const { value } of effects) put(value[0], value[1]);
    return after;
  },
  // Undo brings back the marks that an edit deleted or carried off.
  provide: (field) =>
    invertedEffects.of((transaction) => {
      const { changes, effects, startState } = transaction;
      if (changes.empty) return [];
      let undo: ChangeDesc;
      return [...(startState.field(field, false) ?? [])]
        .filter(
          ([name, position]) =>
            follow(position, transaction) === null ||
            effects.some((effect) => effect.is(setMark) && effect.value[0] === name),
        )
        .map((mark) => setMark.of([...mark, (undo ??= changes.invertedDesc)]));
    }),
});
