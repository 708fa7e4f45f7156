// The functions that read and change lists and dictionaries.
import { message } from "../../../core/phrase";
import { brief } from "../../error";
import { deepCopy, type Dictionary, type List, type Value } from "../../state/variables";
import { byteLength, charactersOf } from "../bytes";
import { areSame } from "../compare";
import type { Scope } from "../scope";
import { join } from "../show";
import { entryOf, placeIn } from "../subscripts";
import {
  badValue,
  checkDepth,
  checkItems,
  isEmpty,
  isInteger,
  toContainer,
  toDictionary,
  toList,
  toNumber,
  toText,
  wrongType,
} from "../values";
import {
  any,
  container,
  define,
  dictionary,
  flag,
  integer,
  list,
  optional,
  string,
  value,
} from "./define";

export function shallowCopy<T extends Value>(original: T): T {
  if (Array.isArray(original)) return original.slice() as T;
  return original instanceof Map ? (new Map(original) as T) : original;
}

/** Unlike `splice`, it takes any number of items. */
export function spliceItems(target: List, from: number, count: number, items: List): List {
  const added = items.slice();
  checkItems(target.length - count + added.length);
  const tail = target.splice(from).slice(count);
  for (const item of added.concat(tail)) target.push(item);
  return target;
}

function length(subject: Value): number {
  if (Array.isArray(subject)) return subject.length;
  if (subject instanceof Map) return subject.size;
  if (typeof subject === "string" || isInteger(subject)) return byteLength(toText(subject));
  throw wrongType(subject, "Expected a string, a list or a dictionary, but got $1");
}

function range(first: number, last: number | undefined, step: number): List {
  const start = last === undefined ? 0 : first;
  const end = last ?? first - 1;
  if (step === 0) throw badValue(message`The step cannot be 0`);
  if (step > 0 ? end + 1 < start : end - 1 > start)
    throw badValue(message`The start is past the end`);
  const count = Math.floor((end - start) / step) + 1;
  checkItems(count);
  if (!Number.isSafeInteger(start + count * step))
    throw badValue(message`The numbers are too large`);
  const numbers: List = [];
  for (let index = 0; index < count; index++) numbers.push(start + index * step);
  return numbers;
}

function repeat(subject: Value, given: number, { context }: Scope): Value {
  const times = Math.max(given, 0);
  if (!Array.isArray(subject)) {
    context.budget.checkRoomFor(toText(subject).length * times);
    return toText(subject).repeat(times);
  }
  const count = subject.length * times;
  checkItems(count);
  return Array.from({ length: count }, (_, index) => subject[index % subject.length]);
}

function remove(from: List | Dictionary, key: Value, end: number | undefined): Value {
  if (from instanceof Map) {
    if (end !== undefined) throw badValue(message`A dictionary takes one key`);
    const removed = entryOf(from, toText(key));
    from.delete(toText(key));
    return removed;
  }
  const first = placeIn(from, toNumber(key));
  if (end === undefined) return from.splice(first, 1)[0];
  const last = placeIn(from, end);
  if (last < first) throw badValue(message`The range runs backwards`);
  return from.splice(first, last - first + 1);
}

function extend(
  target: List | Dictionary,
  more: Value,
  how: Value | undefined,
  scope: Scope,
): Value {
  if (Array.isArray(target)) {
    const place = how === undefined ? target.length : placeIn(target, toNumber(how), true);
    for (const item of toList(more)) scope.store(item);
    return spliceItems(target, place, 0, toList(more));
  }
  const onClash = toText(how ?? "force");
  if (!["force", "keep", "error"].includes(onClash)) {
    throw badValue(message`Expected "force", "keep" or "error", but got "${brief(onClash)}"`);
  }
  for (const [key, item] of toDictionary(more)) {
    if (!target.has(key) || onClash === "force") target.set(key, scope.store(item));
    else if (onClash === "error")
      throw badValue(message`The dictionary has the key "${brief(key)}" already`);
  }
  return target;
}

function count(
  subject: Value,
  wanted: Value,
  ignoresCase: boolean,
  start: number,
  scope: Scope,
): number {
  if (typeof subject === "string") {
    const fold = (text: string): string => (ignoresCase ? text.toLowerCase() : text);
    const part = fold(toText(wanted));
    return part
      ? (fold(subject).length - fold(subject).replaceAll(part, "").length) / part.length
      : 0;
  }
  const items = [...toContainer(subject).values()];
  const counted = start ? items.slice(placeIn(items, start)) : items;
  return counted.filter((item) => areSame(item, wanted, ignoresCase, scope)).length;
}

function flatten(nested: List, levels: number, scope: Scope): List {
  if (levels < 0) throw badValue(message`The depth cannot be negative`);
  const flat: List = [];
  const visit = (items: List, depth: number): void => {
    checkDepth(depth);
    scope.checkTime();
    for (const item of items) {
      if (Array.isArray(item) && depth < levels) visit(item, depth + 1);
      else checkItems(flat.push(item));
    }
  };
  visit(nested, 0);
  return flat;
}

const flattening = [list, optional(integer("depth"), Infinity)] as const;
const extending = [container, any("more"), optional(any("how"))] as const;

export const collectionFunctions = [
  define("len", [value], "How many items a list or dictionary has, or bytes a string", length),
  define("empty", [value], "Whether it is 0, or has no items or characters", (subject) =>
    Number(isEmpty(subject)),
  ),
  define(
    "range",
    [integer("first"), optional(integer("last")), optional(integer("step"), 1)],
    "The numbers from first to last; range(3) is [0, 1, 2]",
    range,
  ),
  define("repeat", [value, integer("count")], "A string or a list, so many times over", repeat),
  define(
    "join",
    [list, optional(string("separator"), " ")],
    "The items as one string",
    (items, separator, { context }) => join(items, separator, context.budget),
  ),
  define(
    "get",
    [container, any("key"), optional(any("default"), 0)],
    "An item, or if there is none the default, which is 0",
    (from, key, fallback) => {
      const found = from instanceof Map ? from.get(toText(key)) : from.at(toNumber(key));
      return found === undefined ? fallback : found;
    },
  ),
  define(
    "slice",
    [value, integer("start"), optional(integer("end"))],
    "The items or characters from start up to, but not including, end",
    (subject, start, end) => {
      if (Array.isArray(subject)) return subject.slice(start, end);
      return charactersOf(toText(subject), true).slice(start, end).join("");
    },
  ),
  define(
    "index",
    [list, value, optional(integer("start"), 0), flag("ignoreCase")],
    "Where the list first has the value, or -1",
    (items, wanted, start, ignoresCase, scope) => {
      const first = start < 0 ? start + items.length : start;
      if (first < 0) return -1;
      return items.findIndex(
        (item, at) => at >= first && areSame(item, wanted, ignoresCase, scope),
      );
    },
  ),
  define(
    "count",
    [any("within"), value, flag("ignoreCase"), optional(integer("start"), 0)],
    "How often a list, a dictionary or a string has the value",
    count,
  ),
  define(
    "add",
    [list, value],
    "Add an item at the end, and give the list",
    (items, item, scope) => {
      checkItems(items.length + 1);
      items.push(scope.store(item));
      return items;
    },
  ),
  define(
    "insert",
    [list, value, optional(integer("index"), 0)],
    "Add an item at the start or before an index, and give the list",
    (items, item, index, scope) => {
      checkItems(items.length + 1);
      items.splice(placeIn(items, index, true), 0, scope.store(item));
      return items;
    },
  ),
  define(
    "remove",
    [container, any("key"), optional(integer("last"))],
    "Take out an item, or those up to last, and give what was taken",
    remove,
  ),
  define("extend", [...extending], "Add the items of another list or dictionary", extend),
  define("extendnew", [...extending], "Like extend(), on a copy", (target, more, how, scope) =>
    extend(shallowCopy(target), more, how, scope),
  ),
  define("reverse", [value], "Turn a list around, or give a string backwards", (subject) =>
    typeof subject === "string"
      ? charactersOf(subject, true).reverse().join("")
      : toList(subject).reverse(),
  ),
  define(
    "flatten",
    [...flattening],
    "Replace inner lists with their items",
    (items, levels, scope) => spliceItems(items, 0, items.length, flatten(items, levels, scope)),
  ),
  define("flattennew", [...flattening], "Like flatten(), on a copy", flatten),
  define("copy", [value], "A copy that shares its items", (original) => shallowCopy(original)),
  define("deepcopy", [value], "A copy that shares nothing", (original, scope) =>
    deepCopy(original, (item) => scope.store(item)),
  ),
  define("has_key", [dictionary, string("key")], "Whether the key is there", (entries, key) =>
    Number(entries.has(key)),
  ),
  define("keys", [dictionary], "The keys, in the order they were added", (entries) => [
    ...entries.keys(),
  ]),
  define("values", [dictionary], "The values", (entries) => [...entries.values()]),
  define("items", [container], "A [key, value] for each item", (items, scope) =>
    Array.from(items.entries() as Iterable<[Value, Value]>, (pair) => scope.store(pair)),
  ),
];
