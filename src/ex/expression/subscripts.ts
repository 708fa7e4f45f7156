// Indexes and slices. A slice includes its last item, and a negative index counts from the end.
import { message, type Phrase } from "../../core/phrase";
import { brief } from "../error";
import { Float, type Dictionary, type List, type Value } from "../state/variables";
import { byteLength, sliceBytes } from "./bytes";
import { badValue, isInteger, toNumber, toText, wrongType } from "./values";

/** Where `index` is in `list`, which must have that item. With `mayBeEnd`, its length will do too. */
export function placeIn(list: List, index: number, mayBeEnd = false): number {
  const place = index < 0 ? index + list.length : index;
  if (place >= 0 && (place < list.length || (mayBeEnd && place === list.length))) return place;
  throw badValue(message`There is no item ${index}: the list has ${list.length}`);
}

export function entryOf(dictionary: Dictionary, key: string): Value {
  const value = dictionary.get(key);
  if (value === undefined) throw badValue(message`The dictionary has no key "${brief(key)}"`);
  return value;
}

function indexedText(value: Value, refusal: Phrase): string {
  if (typeof value === "string" || isInteger(value)) return toText(value);
  throw wrongType(value, refusal);
}

export function itemOf(value: Value, index: Value): Value {
  if (Array.isArray(value)) return value[placeIn(value, toNumber(index))];
  if (value instanceof Map && !(index instanceof Float)) return entryOf(value, toText(index));
  const byte = toNumber(index);
  const text = indexedText(value, "Expected a string, a list or a dictionary, but got $1");
  return byte < 0 ? "" : sliceBytes(text, byte, byte + 1);
}

export function sliceOf(value: Value, first: number, last: number): Value {
  if (Array.isArray(value)) {
    if (first < -value.length) return [];
    return last === -1 ? value.slice(first) : value.slice(first, last + 1);
  }
  const text = indexedText(value, "Expected a string or a list, but got $1");
  const length = first < 0 || last < 0 ? byteLength(text) : 0;
  return sliceBytes(
    text,
    first < 0 ? first + length : first,
    (last < 0 ? last + length : last) + 1,
  );
}
