// The functions that match a pattern against a string.
import { message, type Phrase } from "../../../core/phrase";
import { compileStringReplacement, type Match } from "../../pattern";
import { Funcref, type List, type Value } from "../../state/variables";
import { byteLength, offsetAtByte } from "../bytes";
import { afterCharacter } from "../patterns";
import type { Scope } from "../scope";
import { display, textToInsert } from "../show";
import { badValue, checkItems, toText } from "../values";
import {
  any,
  define,
  flag,
  integer,
  optional,
  pattern,
  string,
  text,
  type Builtin,
} from "./define";

/** A match, its place in bytes, and for a list the item that has it. */
interface Found {
  match: Match;
  from: number;
  to: number;
  item?: { index: number; value: Value };
}

function groupsOf(match: Match): List {
  return Array.from({ length: 10 }, (_, number) => match[number] ?? "");
}

function located(match: Match, skippedBytes = 0): Found {
  const from = skippedBytes + byteLength(match.input, match.index);
  return { match, from, to: from + byteLength(match[0]) };
}

function findInList(
  list: List,
  source: string,
  start: number,
  count: number,
  scope: Scope,
): Found | undefined {
  let left = count;
  const first = start < 0 ? start + list.length : start;
  for (let index = first; index >= 0 && index < list.length; index++) {
    const value = list[index];
    const match = scope.patterns.find(source, display(value, scope.context.budget));
    if (match && --left <= 0) return { ...located(match), item: { index, value } };
  }
  return undefined;
}

/** Without a `count`, the text is cut off at `start`, so that `^` matches there. */
function findInText(
  whole: string,
  source: string,
  start: number,
  count: number | undefined,
  scope: Scope,
): Found | undefined {
  if (start > 0 && start > byteLength(whole)) return undefined;
  const offset = offsetAtByte(whole, start);
  const cut = count === undefined ? offset : 0;
  const subject = whole.slice(cut);
  let match = scope.patterns.find(source, subject, offset - cut);
  for (let left = count ?? 1; match && left > 1; left--) {
    const from = afterCharacter(subject, match.index);
    match = from > subject.length ? null : scope.patterns.find(source, subject, from);
  }
  return match ? located(match, byteLength(whole, cut)) : undefined;
}

function finder(
  name: string,
  description: Phrase,
  answer: (found: Found | undefined, isList: boolean) => Value,
): Builtin {
  return define(
    name,
    [any("text"), pattern, optional(integer("start"), 0), optional(integer("count"))],
    description,
    (subject, source, start, count, scope) => {
      if (!Array.isArray(subject)) {
        return answer(findInText(toText(subject), source, start, count, scope), false);
      }
      return answer(findInList(subject, source, start, count ?? 1, scope), true);
    },
  );
}

function replacerFor(replacement: Value, scope: Scope): (match: Match) => string {
  if (replacement instanceof Funcref) {
    return (match) => toText(scope.call(replacement, [groupsOf(match)], { match }));
  }
  const source = toText(replacement);
  if (!source.startsWith("\\=")) return compileStringReplacement(source);
  const expression = scope.parse(source.slice(2));
  return (match) => textToInsert(scope.evaluate(expression, { match }), scope.context.budget);
}

function substitute(
  subject: string,
  source: string,
  replacement: Value,
  flags: string,
  scope: Scope,
): string {
  const replacer = replacerFor(replacement, scope);
  let result = "";
  let copied = 0;
  for (const match of scope.patterns.all(source, subject)) {
    result += subject.slice(copied, match.index) + replacer(match);
    scope.context.budget.checkRoomFor(result.length);
    copied = match.index + match[0].length;
    if (!flags.startsWith("g")) break;
  }
  return result + subject.slice(copied);
}

/** As in Vim, the pattern never ignores case, and sees only what is left of the text. */
function split(whole: string, given: string, keepsEmpty: boolean, scope: Scope): List {
  const source = given || "[\\x01- ]\\+";
  // Each new text is read through once, so it is cut only for a pattern that could tell.
  const looksBehind = /(?<!\[)\^|[<>]/.test(source);
  const items: string[] = [];
  let start = 0;
  let from = 0;
  while (start < whole.length || keepsEmpty) {
    const cut = looksBehind ? start : 0;
    const hasText = start < whole.length;
    const match = hasText && scope.patterns.find(source, whole.slice(cut), from - cut, false);
    const end = match ? cut + match.index : whole.length;
    if (keepsEmpty || end > start || (items.length && match && match[0])) {
      checkItems(items.push(whole.slice(start, end)));
    }
    if (!match) break;
    const next = end + match[0].length;
    from = next > start ? next : afterCharacter(whole, next);
    start = next;
  }
  return items;
}

export const matchingFunctions = [
  define(
    "submatch",
    [integer("group"), flag("asLines")],
    "In a replacement, the whole match for 0, or else that group",
    (group, asLines, { frame }) => {
      if (group < 0 || group > 9) throw badValue(message`A group's number is 0 to 9, not ${group}`);
      if (!frame.match) return asLines ? [] : "";
      const matched = frame.match[group] as string | undefined;
      return asLines ? (matched?.split("\n") ?? []) : (matched ?? "");
    },
  ),
  define(
    "substitute",
    [text, pattern, any("replacement"), string("flags")],
    "The text with the first match replaced, or with the flag g all of them",
    substitute,
  ),
  define(
    "split",
    [text, optional(pattern, ""), flag("keepEmpty")],
    "The pieces between the matches, by default between blanks",
    split,
  ),
  finder("match", "Where the first match starts, or -1; in a list, which item has it", (found) =>
    found ? (found.item?.index ?? found.from) : -1,
  ),
  finder("matchend", "Where the first match ends, or -1", (found) =>
    found ? (found.item?.index ?? found.to) : -1,
  ),
  finder("matchstr", "The text of the first match", (found) =>
    found?.item ? found.item.value : (found?.match[0] ?? ""),
  ),
  finder("matchlist", "The first match and its nine groups, or an empty list", (found) =>
    found ? groupsOf(found.match) : [],
  ),
  finder("matchstrpos", "The first match, its start and its end", (found, isList) => {
    const index = isList ? [found?.item?.index ?? -1] : [];
    return [found?.match[0] ?? "", ...index, found?.from ?? -1, found?.to ?? -1];
  }),
];
