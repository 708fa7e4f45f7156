// Keeps the pack's keys out of the way of a host's chords.
//
// CodeMirror throws at every keystroke, and so loses all of an editor's keys, if one key is bound
// alone and also begins a chord, in whichever scopes:
//
//     ours    Mod-;          opens the command line
//     host's  Ctrl-; Ctrl-c  a chord, so on Linux ours has to go
//
// An extension that computes key bindings cannot read the `keymap` facet, to which it contributes.
// So our keys are worked out lazily (see `withLazyKey`), from the keymap of the view, and a key that
// clashes is undefined. That takes no transaction, and is right from the first keystroke.
import { defaultKeymap } from "@codemirror/commands";
import { StateField, type EditorState, type Extension, type Facet } from "@codemirror/state";
import { keymap, ViewPlugin, type EditorView, type KeyBinding } from "@codemirror/view";
import { withLazyKey } from "./internals";
import { modifiers, parseKeyName, platform, type Stroke } from "./key-names";

/** A binding that `keymapWithoutClashes` made from the `declared` one. */
interface OwnBinding extends KeyBinding {
  declared: KeyBinding;
}

/** Whether `binding` is one of the pack's, rather than from a keymap of the host's. */
export function isPackBinding(binding: KeyBinding): boolean {
  return "declared" in binding;
}

/** One spelling for each stroke. "G" and "Shift-g" are the same. */
function spell({ held, key }: Stroke): string {
  const isCapital = /^[A-Z]$/.test(key);
  const all = modifiers.filter((name) => held.includes(name) || (name === "Shift" && isCapital));
  return [...all, isCapital ? key.toLowerCase() : key].join("-");
}

function keyOnThisPlatform(binding: KeyBinding): string | undefined {
  return binding[platform()] || binding.key;
}

/** A key or chord, with its beginnings: "a b c" has the prefixes "a" and "a b". */
interface Sequence {
  whole: string;
  prefixes: string[];
}

/** What a binding occupies in a keymap: its key, and that with Shift if it has a `shift` command. */
function sequencesOf(binding: KeyBinding): Sequence[] {
  const name = keyOnThisPlatform(binding);
  if (!name) return [];
  return (binding.shift ? [name, `Shift-${name}`] : [name]).map((each) => {
    const strokes = (parseKeyName(each) ?? []).map(spell);
    const prefixes = strokes.slice(0, -1).map((_, last) => strokes.slice(0, last + 1).join(" "));
    return { whole: strokes.join(" "), prefixes };
  });
}

interface TakenKeys {
  /** The beginnings of all chords. A toolbar item's chord counts too. */
  prefixes: Set<string>;
  /** What is bound by keymaps that do not give way. */
  bound: Set<string>;
}

/** By the value of the `keymap` facet. */
const takenKeysCache = new WeakMap<object, TakenKeys>();

function takenKeys(state: EditorState): TakenKeys {
  const keymaps = state.facet(keymap);
  const cached = takenKeysCache.get(keymaps);
  if (cached) return cached;
  const taken: TakenKeys = { prefixes: new Set(), bound: new Set() };
  for (const binding of keymaps.flat()) {
    const { declared } = binding as Partial<OwnBinding>;
    for (const { whole, prefixes } of sequencesOf(declared ?? binding)) {
      for (const prefix of prefixes) taken.prefixes.add(prefix);
      if (!declared) taken.bound.add(whole);
    }
  }
  takenKeysCache.set(keymaps, taken);
  return taken;
}

function clashes(state: EditorState, binding: KeyBinding): boolean {
  const taken = takenKeys(state);
  return sequencesOf(binding).some(
    ({ whole, prefixes }) =>
      taken.prefixes.has(whole) || prefixes.some((prefix) => taken.bound.has(prefix)),
  );
}

/** Whether `key` begins one of the editor's chords, or is a chord that begins with a bound key. */
export function keyClashes(state: EditorState, key: string): boolean {
  return clashes(state, { key });
}

/** The editor's bindings of `key`, however they spell it, in the order in which they are tried. */
export function bindingsFor(state: EditorState, key: string): KeyBinding[] {
  const [{ whole }] = sequencesOf({ key });
  const isInEditor = ({ scope }: KeyBinding): boolean =>
    !scope || scope.split(" ").includes("editor");
  return state
    .facet(keymap)
    .flat()
    .filter((binding) => isInEditor(binding) && sequencesOf(binding).at(0)?.whole === whole);
}

/** Whether the host has given `key` a use of its own. CodeMirror's defaults do not count. */
export function isBoundByHost(state: EditorState, key: string): boolean {
  return bindingsFor(state, key).some(
    (binding) => !isPackBinding(binding) && !defaultKeymap.includes(binding),
  );
}

/** The views that show this configuration. Almost always there is one. */
const viewsField = StateField.define<Set<EditorView>>({
  create: () => new Set(),
  update: (views, { reconfigured }) => (reconfigured ? new Set() : views),
  provide: (field) =>
    ViewPlugin.define((view) => {
      let views = view.state.field(field).add(view);
      return {
        update({ state }) {
          if (state.field(field) === views) return;
          views.delete(view);
          views = state.field(field).add(view);
        },
        destroy: () => views.delete(view),
      };
    }),
});

function givingWay(declared: KeyBinding, views: ReadonlySet<EditorView>): KeyBinding {
  const binding: OwnBinding = { ...declared, declared };
  return withLazyKey(binding, () => {
    const isTaken = [...views].some((view) => clashes(view.state, declared));
    return isTaken ? undefined : keyOnThisPlatform(declared);
  });
}

/**
 * `keymap.of(bindings)`, less the keys that clash with a chord, for as long as they do. Given a
 * function and its `dependencies`, it is like `keymap.compute`.
 */
export function keymapWithoutClashes(
  bindings: readonly KeyBinding[] | ((state: EditorState) => readonly KeyBinding[]),
  dependencies: Parameters<Facet<unknown>["compute"]>[0] = [],
): Extension {
  return [
    viewsField,
    keymap.compute([viewsField, ...dependencies], (state) => {
      const declared = typeof bindings === "function" ? bindings(state) : bindings;
      return declared.map((binding) => givingWay(binding, state.field(viewsField)));
    }),
  ];
}
