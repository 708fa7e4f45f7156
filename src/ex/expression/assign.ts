// Assigns to variables and to their items, and removes them.
import { message } from "../../core/phrase";
import type { Dictionary, List, Value } from "../state/variables";
import { evaluate } from "./evaluate";
import { findVariable, homeOf, readVariable, spell, unknownVariable } from "./names";
import { calculate } from "./operators";
import type { Scope } from "./scope";
import { entryOf, itemOf, placeIn } from "./subscripts";
import type { ArithmeticOperator, Subscript, Target, Targets, Variable } from "./tree";
import { badValue, checkItems, toContainer, toList, toNumber, toText } from "./values";

type Item = Target & { kind: "item" };

/** An entry of a dictionary, or the items of a list from `first` to `last`. */
type Slot =
  | { dictionary: Dictionary; key: string }
  | { list: List; first: number; last: number | undefined; isSlice: boolean };

function homeToChange(variable: Variable, scope: Scope): Dictionary {
  const home = variable.name ? homeOf(variable, scope.context) : undefined;
  if (!home) throw badValue(message`The variable ${spell(variable)} cannot be changed`);
  return home;
}

function step(value: Value, subscript: Subscript, scope: Scope): Value {
  if (subscript.kind === "slice") throw badValue(message`A slice can only come last`);
  return itemOf(toContainer(value), evaluate(subscript.index, scope));
}

function slotOf({ variable, path }: Item, scope: Scope): Slot {
  const subscript = path.at(-1);
  if (!subscript) return { dictionary: homeToChange(variable, scope), key: variable.name };
  const container = toContainer(
    path
      .slice(0, -1)
      .reduce((value, each) => step(value, each, scope), readVariable(variable, scope)),
  );
  if (subscript.kind === "index") {
    const index = evaluate(subscript.index, scope);
    if (container instanceof Map) return { dictionary: container, key: toText(index) };
    const place = placeIn(container, toNumber(index));
    return { list: container, first: place, last: place, isSlice: false };
  }
  const list = toList(container);
  const first = placeIn(list, subscript.first ? toNumber(evaluate(subscript.first, scope)) : 0);
  const given = subscript.last && toNumber(evaluate(subscript.last, scope));
  const last = given !== undefined && given < 0 ? placeIn(list, given) : given;
  if (last !== undefined && last < first) throw badValue(message`The slice runs backwards`);
  return { list, first, last, isSlice: true };
}

/** What `+=` and its like make of a value. A list grows in place. */
export function combine(
  operator: ArithmeticOperator,
  old: Value,
  value: Value,
  scope: Scope,
): Value {
  if (operator !== "+" || !Array.isArray(old)) {
    return calculate(operator, old, value, scope.context.budget);
  }
  const added = toList(value).slice();
  checkItems(old.length + added.length);
  for (const item of added) old.push(scope.store(item));
  return old;
}

export function assignItem(
  target: Item,
  operator: ArithmeticOperator | undefined,
  value: Value,
  scope: Scope,
): void {
  const slot = slotOf(target, scope);
  const result = (old: () => Value, given: Value): Value =>
    operator ? combine(operator, old(), given, scope) : given;
  if (target.path.length) scope.store(value);
  if ("dictionary" in slot) {
    const { dictionary, key } = slot;
    const old = (): Value =>
      target.path.length ? entryOf(dictionary, key) : readVariable(target.variable, scope);
    if (!dictionary.has(key)) scope.store(key);
    dictionary.set(key, result(old, value));
    return;
  }
  const { list, first, last, isSlice } = slot;
  const items = isSlice ? toList(value).slice() : [value];
  const count = (last ?? list.length - 1) - first + 1;
  const mayGrow = last === undefined && !operator;
  const overshoots = operator && first + count > list.length;
  if (items.length < count || (items.length > count && !mayGrow) || overshoots) {
    throw badValue(message`The slice takes ${count} items, but the list has ${items.length}`);
  }
  items.forEach((item, index) => {
    list[first + index] = result(() => list[first + index], item);
  });
}

/** Pairs each of `targets` with its part of `value`. */
export function unpack(targets: Targets, value: Value): [Target, Value][] {
  if (targets.kind !== "unpacking") return [[targets, value]];
  const { items, rest } = targets;
  const list = toList(value);
  if (list.length < items.length || (list.length > items.length && !rest)) {
    throw badValue(message`There are ${items.length} names, but the list has ${list.length} items`);
  }
  const pairs = items.map((target, index): [Target, Value] => [target, list[index]]);
  return rest ? [...pairs, [rest, list.slice(items.length)]] : pairs;
}

export function removeItem(target: Target, mayBeMissing: boolean, scope: Scope): void {
  if (target.kind === "register") throw badValue(message`A register cannot be removed`);
  if (target.kind === "option") throw badValue(message`An option cannot be removed`);
  if (findVariable(target.variable, scope) === undefined) {
    if (mayBeMissing) return;
    throw unknownVariable(target.variable);
  }
  const slot = slotOf(target, scope);
  if ("list" in slot) {
    slot.list.splice(slot.first, (slot.last ?? Infinity) - slot.first + 1);
    return;
  }
  if (!mayBeMissing) entryOf(slot.dictionary, slot.key);
  slot.dictionary.delete(slot.key);
}
