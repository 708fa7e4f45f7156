// Every built-in function. Calls, completion and the manual's tables all come from here.
import type { EditorState } from "@codemirror/state";
import { message } from "../../../core/phrase";
import { brief, ExError, suggest, withNote } from "../../error";
import type { Completion } from "../../run/command";
import type { Value } from "../../state/variables";
import type { Scope } from "../scope";
import { badValue } from "../values";
import { callbackFunctions } from "./callbacks";
import { collectionFunctions } from "./collections";
import { cursorFunctions } from "./cursor";
import { signatureOf, type Builtin } from "./define";
import { editorFunctions } from "./editor";
import { jsonFunctions } from "./json";
import { lineFunctions } from "./lines";
import { matchingFunctions } from "./matching";
import { numberFunctions } from "./numbers";
import { searchFunctions } from "./search";
import { stringFunctions } from "./strings";
import { timeFunctions } from "./time";

export const functionGroups: Readonly<Record<string, readonly Builtin[]>> = {
  line: lineFunctions,
  cursor: [...cursorFunctions, ...searchFunctions],
  pattern: matchingFunctions,
  string: [...stringFunctions, ...jsonFunctions],
  list: [...collectionFunctions, ...callbackFunctions],
  number: numberFunctions,
  editor: [...editorFunctions, ...timeFunctions],
};

export const functions: ReadonlyMap<string, Builtin> = new Map(
  Object.values(functionGroups).flatMap((group) => group.map((builtin) => [builtin.name, builtin])),
);

export function unknownFunction(name: string): ExError {
  const hint = suggest(name, [...functions.keys()]);
  return new ExError("unknown-function", withNote(message`Not a function: ${brief(name)}`, hint));
}

function withReceiver({ parameters }: Builtin, values: Value[], receiver: Value): Value[] {
  const place = Math.max(
    0,
    parameters.findIndex(({ isReceiver }) => isReceiver),
  );
  return [...values.slice(0, place), receiver, ...values.slice(place)];
}

function argumentsFor(builtin: Builtin, values: Value[], scope: Scope): unknown[] {
  const { parameters } = builtin;
  if (values.length > parameters.length && !parameters.at(-1)?.isRest) {
    throw badValue(message`Too many arguments for ${signatureOf(builtin)}`);
  }
  return parameters.map((parameter, index) => {
    if (parameter.isRest) return values.slice(index);
    if (index < values.length) return parameter.read(values[index], scope);
    if (parameter.isOptional) return parameter.fallback;
    throw badValue(message`Too few arguments for ${signatureOf(builtin)}`);
  });
}

/** `receiver` is the value before `->`, if any. */
export function callBuiltin(
  builtin: Builtin,
  given: Value[],
  scope: Scope,
  receiver?: Value,
): Value {
  scope.checkTime();
  const values = receiver === undefined ? given : withReceiver(builtin, given, receiver);
  try {
    const converted = argumentsFor(builtin, values, scope);
    converted.push(scope);
    const result = builtin.run(...converted);
    if (typeof result === "string") scope.context.budget.checkRoomFor(result.length);
    return result;
  } catch (error) {
    const lacksName = error instanceof ExError && !/\w\(/.test(error.message);
    if (lacksName && error.code === "bad-value")
      error.reword(message`${error.text}, in ${builtin.name}()`);
    throw error;
  }
}

/** The functions whose name could go on from the end of `word`, a part of an expression. */
export function completeFunction(_state: EditorState, word: string): Completion {
  const candidates = Array.from(functions.values(), (builtin) => ({
    text: `${builtin.name}(${builtin.parameters.length ? "" : ")"}`,
    description: `${signatureOf(builtin)}: ${builtin.description}`,
  }));
  const [, obstacle, name] = /([@&$"')\]}]|\b[gbwtslav]:)?(\w*)$/.exec(word.slice(-100))!;
  return { word: name, candidates: obstacle ? [] : candidates };
}

/** `completeFunction`, for an argument that is an expression only after `sign`. */
export function completeAfter(sign: string): typeof completeFunction {
  return (state, word) =>
    word.includes(sign) ? completeFunction(state, word) : { word, candidates: [] };
}
