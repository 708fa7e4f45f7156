// What an entry of the function table is. Its parameters say how a call is checked, how its
// arguments are converted, and what the manual shows:
//
//     define("repeat", [text, integer("count")], "…", (text, count, scope) => …)
import type { Phrase } from "../../../core/phrase";
import type { Dictionary, List, Value } from "../../state/variables";
import type { Scope } from "../scope";
import { isTrue, toContainer, toDictionary, toFloat, toList, toNumber, toText } from "../values";

export interface Parameter<T = unknown> {
  name: string;
  read(value: Value, scope: Scope): T;
  isOptional?: boolean;
  /** What the function gets if the argument is left out. */
  fallback?: T;
  /** Whether it takes all the remaining arguments, as a list. */
  isRest?: boolean;
  /** Whether the value before `->` goes here rather than first. */
  isReceiver?: boolean;
}

export interface Builtin {
  name: string;
  parameters: readonly Parameter[];
  description: Phrase;
  /** Gets an argument for each parameter, and then the scope. */
  run(...values: unknown[]): Value;
}

export function define<Arguments extends unknown[]>(
  name: string,
  parameters: [...{ [Index in keyof Arguments]: Parameter<Arguments[Index]> }],
  description: Phrase,
  run: NoInfer<(...values: [...Arguments, Scope]) => Value>,
): Builtin {
  return { name, parameters, description, run: run as Builtin["run"] };
}

export const any = (name: string): Parameter<Value> => ({ name, read: (value) => value });
export const string = (name: string): Parameter<string> => ({ name, read: toText });
export const integer = (name: string): Parameter<number> => ({ name, read: toNumber });
export const float = (name: string): Parameter<number> => ({ name, read: toFloat });
export const rest = (name: string): Parameter<List> => ({ name, read: toList, isRest: true });
export const flag = (name: string): Parameter<boolean> => optional({ name, read: isTrue }, false);

export const text = string("text");
export const pattern = string("pattern");
export const value = any("value");
export const list: Parameter<List> = { name: "list", read: toList };
export const container: Parameter<List | Dictionary> = { name: "items", read: toContainer };
export const dictionary: Parameter<Dictionary> = { name: "dictionary", read: toDictionary };

export function optional<T>(parameter: Parameter<T>): Parameter<T | undefined>;
export function optional<T>(parameter: Parameter<T>, fallback: T): Parameter<T>;
export function optional<T>(parameter: Parameter<T>, fallback?: T): Parameter<T | undefined> {
  return { ...parameter, isOptional: true, fallback };
}

export function receiver<T>(parameter: Parameter<T>): Parameter<T> {
  return { ...parameter, isReceiver: true };
}

/** As in `strpart(text, start, [length])`. */
export function signatureOf({ name, parameters }: Builtin): string {
  const names = parameters.map((parameter) => {
    if (parameter.isRest) return `${parameter.name}…`;
    return parameter.isOptional ? `[${parameter.name}]` : parameter.name;
  });
  return `${name}(${names.join(", ")})`;
}
