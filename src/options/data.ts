// `data(editor)`: a proxy whose properties are the editor's options.
//
// It behaves like an object with a prototype. What was set is an own property, as is plain storage,
// and the defaults are inherited. So `Object.keys` lists what was set, and `for…in` lists all.
import type { EditorState } from "@codemirror/state";
import { perEditor, viewOf, type Editor } from "../core/editor";
import { install } from "../core/install";
import { apply, configOf } from "../core/pending";
import { builtinsField, builtinOptions } from "./builtin";
import { attributesOf, monitoredOptions, signal } from "./mirror";
import { declarations, findOption, optionsOf, settingOf } from "./registry";
import type { AnyOption, EditorOption } from "./types";

type BuiltinValues = {
  [Name in keyof typeof builtinOptions]: (typeof builtinOptions)[Name] extends EditorOption<infer T>
    ? T
    : never;
};

/** The types of the options on `data`. Augment this interface to add your own. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- it is there to be augmented
export interface EditorOptions extends BuiltinValues {}

/** An editor's options as properties. Any other property is plain storage for that editor. */
export interface EditorData extends EditorOptions {
  /** The values of the enumerable options that the editor was given, and of any that was set. */
  readonly all: Partial<EditorOptions> & Record<string, unknown>;
  /** The enumerable options that were set. */
  toJSON(): Partial<EditorOptions> & Record<string, unknown>;
  /** Signals every monitored option again. */
  trigger(): void;
  [field: string]: unknown;
}

const builtinsByName = new Map<unknown, AnyOption>(Object.entries(builtinOptions));

/** The state to read options from. It has the built-in ones, unless a view update is under way. */
function optionsState(editor: Editor): EditorState {
  install(editor, builtinsField);
  return configOf(editor);
}

function optionNamed(editor: Editor, key: string | symbol): AnyOption | undefined {
  // During a view update the built-in options cannot be added, but they can be read.
  return findOption(optionsState(editor), key as string) ?? builtinsByName.get(key);
}

function isSet(state: EditorState, option: AnyOption): boolean {
  return settingOf(state, option) !== undefined;
}

function isSetOrGiven(state: EditorState, option: AnyOption): boolean {
  const mentions = state.facet(declarations).get(option.name)!;
  return isSet(state, option) || mentions.some(({ implicit }) => !implicit);
}

/** The values of the enumerable options that pass `test`, by name. */
function enumerableValues(editor: Editor, test: typeof isSet): Record<string, unknown> {
  const state = optionsState(editor);
  const options = optionsOf(state).filter(
    (option) => option.spec.enumerable !== false && test(state, option),
  );
  return Object.fromEntries(options.map((option) => [option.name, option.get(state)]));
}

function signalAll(editor: Editor): void {
  const state = optionsState(editor);
  for (const [name, value] of Object.entries(attributesOf(state))) {
    viewOf(editor)?.dom.setAttribute(name, value);
  }
  const options = monitoredOptions(state);
  signal(
    editor,
    options.map((option) => ({ name: option.name, value: option.get(state) })),
  );
}

function createData(editor: Editor): EditorData {
  const members = {
    get all() {
      return enumerableValues(editor, isSetOrGiven);
    },
    toJSON: () => enumerableValues(editor, isSet),
    trigger: () => signalAll(editor),
  };
  const ownProperties = (storage: EditorData): object => ({ ...storage, ...members.toJSON() });
  return new Proxy<EditorData>(Object.create(null), {
    get(storage, key) {
      const option = optionNamed(editor, key);
      if (option) return option.get(optionsState(editor));
      // `__proto__` is a field like any other, and must not give the prototype of `members`.
      if (key in storage || key === "__proto__") return storage[key as string];
      return Reflect.get(members, key);
    },
    set(storage, key, value) {
      const option = optionNamed(editor, key);
      if (option) {
        apply(editor, { effects: option.set(value) });
        return true;
      }
      if (Object.hasOwn(members, key)) return false;
      return Reflect.set(storage, key, value);
    },
    deleteProperty(storage, key) {
      const option = optionNamed(editor, key);
      if (option) apply(editor, { effects: option.reset() });
      return Reflect.deleteProperty(storage, key);
    },
    has: (storage, key) =>
      optionNamed(editor, key) !== undefined || key in storage || key in members,
    ownKeys: (storage) => Reflect.ownKeys(ownProperties(storage)),
    getOwnPropertyDescriptor: (storage, key) =>
      Reflect.getOwnPropertyDescriptor(ownProperties(storage), key),
    getPrototypeOf: () => members.all,
  });
}

const dataOf = perEditor(createData);

/** The editor's options and storage. It is always the same object for one editor. */
export function data(editor: Editor): EditorData {
  install(editor, builtinsField);
  return dataOf(editor);
}
