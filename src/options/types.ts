import type { EditorState, Extension, StateEffect } from "@codemirror/state";

/** What `createOption` takes. */
export interface OptionSpec<T> {
  /** The default. Later values must be of its type, unless it is null or left out. */
  value?: T;
  /** Whether each set is signalled by a `data-*` attribute and by events. Defaults to false. */
  monitored?: boolean;
  /** Whether `data` lists it, in `all` and in JSON. Defaults to true. */
  enumerable?: boolean;
  /** Whether it can be set. Defaults to true. */
  writable?: boolean;
  /** Other names that it goes by. */
  aliases?: readonly string[];
  /** One line for completion and help. */
  description?: string;
  /** The only values that it takes. Completion offers them. */
  choices?: readonly T[];
  /** Refuses a value by returning false, or a phrase that says what is wanted. */
  validate?(value: T): boolean | string | void;
  /** What a value does to the editor. It takes effect in the transaction that sets the value. */
  extension?(value: T): Extension;
}

/** A run-time setting. As an extension, it adds the option to an editor. */
export interface EditorOption<T> {
  readonly name: string;
  /** The spec that it was made from. */
  readonly spec: Readonly<OptionSpec<T>>;
  readonly extension: Extension;
  /** Adds the option to an editor, with that editor's own default. */
  of(value: T): Extension;
  /** The value that was set, or else the editor's default, or else the option's. */
  get(state: EditorState): T;
  /** The effect that sets it. Throws a `TypeError` for a value that it does not take. */
  set(value: T): StateEffect<unknown>;
  /** The effect that forgets what was set. */
  reset(): StateEffect<unknown>;
  /** @internal Like `extension`, for an option that the host did not ask for. */
  implicitly(): Extension;
}

export type AnyOption = EditorOption<unknown>;
