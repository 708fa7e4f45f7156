import { invertedEffects } from "@codemirror/commands";
import { MapMode, StateEffect, StateField, type Transaction } from "@codemirror/state";

/** Puts a mark at an offset, or with null deletes it. */
export const setMark = StateEffect.define<[name: string, position: number | null]>({
  map: ([name, position], changes) => [name, position && changes.mapPos(position, 1)],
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
      position === null ? after.delete(name) : after.set(name, position);
    for (const [name, position] of before) put(name, follow(position, transaction));
    for (const { value } of effects) put(...value);
    return after;
  },
  // Undo brings back the marks that an edit deleted or carried off.
  provide: (field) =>
    invertedEffects.of((transaction) => {
      const { docChanged, effects, startState } = transaction;
      if (!docChanged) return [];
      return [...(startState.field(field, false) ?? [])]
        .filter(
          ([name, position]) =>
            follow(position, transaction) === null ||
            effects.some((effect) => effect.is(setMark) && effect.value[0] === name),
        )
        .map((mark) => setMark.of(mark));
    }),
});
