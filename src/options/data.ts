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

function createData(editor: Editor): EditorData {
  const state = (): Editor["state"] => {
    install(editor, builtinsField);
    return configOf(editor);
  };
  // During a view update the built-in options cannot be added, but they can be read.
  const builtIn = new Map<unknown, AnyOption>(Object.entries(builtinOptions));
  const optionFor = (key: string | symbol): AnyOption | undefined =>
    findOption(state(), key as string) ?? builtIn.get(key);
  const isSet = (option: AnyOption): boolean => !!settingOf(state(), option);
  const isListed = (option: AnyOption): boolean =>
    isSet(option) ||
    state()
      .facet(declarations)
      .get(option.name)!
      .some(({ implicit }) => !implicit);
  const valuesOf = (test: (option: AnyOption) => boolean): Record<string, unknown> =>
    Object.fromEntries(
      optionsOf(state())
        .filter((option) => option.spec.enumerable !== false && test(option))
        .map((option) => [option.name, option.get(state())]),
    );
  const members = {
    get all() {
      return valuesOf(isListed);
    },
    toJSON: () => valuesOf(isSet),
    trigger() {
      const current = state();
      for (const entry of Object.entries(attributesOf(current))) {
        viewOf(editor)?.dom.setAttribute(...entry);
      }
      signal(
        editor,
        monitoredOptions(current).map((option) => ({
          name: option.name,
          value: option.get(current),
        })),
      );
    },
  };
  // As in a prototype chain: what was set is an own property, and `for…in` sees the defaults too.
  return new Proxy<EditorData>(Object.create(null), {
    get(storage, key) {
      const option = optionFor(key);
      if (option) return option.get(state());
      if (key in storage || key === "__proto__") return storage[key as string];
      return Reflect.get(members, key);
    },
    set(storage, key, value) {
      const option = optionFor(key);
      if (!option) return !Object.hasOwn(members, key) && Reflect.set(storage, key, value);
      apply(editor, { effects: option.set(value) });
      return true;
    },
    deleteProperty(storage, key) {
      const option = optionFor(key);
      if (option) apply(editor, { effects: option.reset() });
      return Reflect.deleteProperty(storage, key);
    },
    has: (storage, key) => !!optionFor(key) || key in storage || key in members,
    ownKeys: (storage) => Reflect.ownKeys({ ...storage, ...members.toJSON() }),
    getOwnPropertyDescriptor: (storage, key) =>
      Reflect.getOwnPropertyDescriptor({ ...storage, ...members.toJSON() }, key),
    getPrototypeOf: () => members.all,
  });
}

const dataOf = perEditor(createData);

/** The editor's options and storage. It is always the same object for one editor. */
export function data(editor: Editor): EditorData {
  install(editor, builtinsField);
  return dataOf(editor);
}
