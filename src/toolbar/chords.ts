// CodeMirror drops all of an editor's keys if one is bound alone and also begins a chord, as Mod-k
// does in the keymap of VS Code. So our own keys stand aside for a host's chords.
import { Prec, StateEffect, StateField, type EditorState, type Extension } from "@codemirror/state";
import { keymap, ViewPlugin } from "@codemirror/view";
import { amendments } from "./config";
import { isControl, type ToolbarItem } from "./item";
import { ariaKey, isApple } from "./keys";

/** One spelling for each stroke. A keymap tells `g` from `G`, which `ariaKey` does not. */
function spelled(stroke: string): string {
  return ariaKey(stroke) + stroke.at(-1);
}

function firstStrokes(state: EditorState): string[] {
  const system = /Win|Linux|X11/.exec(globalThis.navigator?.platform)?.[0];
  const other = system && (system === "Win" ? "win" : "linux");
  const platform = (isApple() ? "mac" : other) || "key";
  return state
    .facet(keymap)
    .flat()
    .flatMap((binding) => {
      const [first, second] = (binding[platform] || binding.key || "").split(" ");
      return second ? spelled(first) : [];
    });
}

const setStrokes = StateEffect.define<string[]>();

/** What a keymap is made from cannot read the keymap, so the view reports on it afterwards. */
const reporter = ViewPlugin.define((view) => {
  let alive = true;
  const look = (): void =>
    queueMicrotask(() => {
      const strokes = firstStrokes(view.state);
      if (alive && `${strokes}` !== `${view.state.field(chordStarts)}`) {
        view.dispatch({ effects: setStrokes.of(strokes) });
      }
    });
  look();
  return {
    update({ state, startState }) {
      if (state.facet(keymap) !== startState.facet(keymap)) look();
    },
    destroy: () => (alive = false),
  };
});

/** The keys that begin a chord in the editor. */
export const chordStarts: StateField<string[]> = StateField.define<string[]>({
  create: () => [],
  update: (strokes, { effects }) =>
    effects.find((effect) => effect.is(setStrokes))?.value ?? strokes,
  provide: () => reporter,
});

export function isAmong(strokes: string[], key?: string): boolean {
  return !!key && strokes.includes(spelled(key));
}

export function startsChord(state: EditorState, key: string): boolean {
  return isAmong(firstStrokes(state), key);
}

function less(strokes: string[], item: ToolbarItem): ToolbarItem {
  if (!isControl(item)) return item;
  const clashes = ({ key }: { key?: string }): boolean => isAmong(strokes, key);
  if (![item, ...(item.choices ?? [])].some(clashes)) return item;
  // The item may be an instance of the host's class, which a spread would not copy whole.
  return Object.create(item, {
    key: { value: clashes(item) ? undefined : item.key },
    choices: {
      value: item.choices?.map((choice) =>
        clashes(choice) ? { ...choice, key: undefined } : choice,
      ),
    },
  });
}

/** Takes those keys off the toolbars' items, and so off their tooltips. */
export const yieldToChords: Extension = [
  chordStarts,
  Prec.lowest(
    amendments.computeN([chordStarts], (state) => {
      const strokes = state.field(chordStarts);
      if (!strokes.length) return [];
      return [
        (all) =>
          all.map((config) => ({
            ...config,
            items: config.items!.map((item) => less(strokes, item)),
          })),
      ];
    }),
  ),
];
