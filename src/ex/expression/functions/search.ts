// `search()`, which finds a character rather than a line, and leaves the last pattern alone.
import { message } from "../../../core/phrase";
import { wrapscan } from "../../../options/builtin/searching";
import { brief } from "../../error";
import type { Match, Place } from "../../pattern";
import type { Search } from "../../run/search";
import { snapToCharacter } from "../bytes";
import { afterCharacter } from "../patterns";
import type { Scope } from "../scope";
import { badValue } from "../values";
import { byteColumn } from "./cursor";
import { define, integer, optional, pattern, string } from "./define";
import { cursorPlace, textAt } from "./places";

/** Where a match in the line that `search` has entered starts, or with `atEnd` its last character. */
function placeOfMatch(search: Search, { index, 0: matched }: Match, atEnd: boolean): Place {
  const offset = atEnd ? index + snapToCharacter(matched, matched.length) : index;
  if (!search.pattern.spansLines) return { line: search.line, column: offset };
  const lines = search.text.slice(search.start, offset).split("\n");
  return { line: search.line + lines.length - 1, column: lines.at(-1)!.length };
}

/** As in Vim, a line is searched from its start, and each match from the end of the one before. */
function* placesIn(line: number, search: Search, atEnd: boolean): Generator<Place> {
  const end = search.enter(line);
  for (let from = search.start; from <= end;) {
    const match = search.next(from, end) as Match | null;
    if (!match) return;
    yield placeOfMatch(search, match, atEnd);
    from = match[0] ? match.index + match[0].length : afterCharacter(search.text, match.index);
    if (from === end) return;
  }
}

function searchFor(source: string, { context: { searches } }: Scope): Search {
  const own = { source, magic: true, dialect: "vim" } as const;
  return searches.use(source ? own : searches.recall("", "latest"), []);
}

function find(source: string, flags: string, stopLine: number, scope: Scope): Place | undefined {
  const { context } = scope;
  const { count } = context.buffer;
  const search = searchFor(source, scope);
  const direction = flags.includes("b") ? -1 : 1;
  const here = cursorPlace(context);
  const onCharacter = ({ line, column }: Place): Place => ({
    line,
    column: snapToCharacter(textAt(context, line), column),
  });
  const isAhead = (place: Place): boolean => {
    const { line, column } = direction > 0 ? onCharacter(place) : place;
    const distance = direction * (line - here.line || column - here.column);
    return distance > 0 || (distance === 0 && flags.includes("c"));
  };

  function scan(first: number, last: number, counts: (place: Place) => boolean): Place | undefined {
    for (let line = first; direction * (last - line) >= 0; line += direction) {
      let found: Place | undefined;
      for (const place of placesIn(line, search, flags.includes("e"))) {
        if (counts(place)) found = place;
        if (found && direction > 0) break;
      }
      if (found) return found;
    }
    return undefined;
  }

  const start = Math.min(here.line, count);
  const [near, far] = direction > 0 ? [1, count] : [count, 1];
  const wraps = flags.includes("w") || (wrapscan.get(context.state) && !flags.includes("W"));
  const ahead = scan(start, stopLine ? Math.min(stopLine, count) : far, isAhead);
  return ahead ?? (wraps && !stopLine ? scan(near, start, () => true) : undefined);
}

function searchAndMove(source: string, flags: string, stopLine: number, scope: Scope): number[] {
  const { context } = scope;
  const unknown = /[^bcenswWz]/.exec(flags)?.[0];
  if (unknown) throw badValue(message`Not a flag: ${brief(unknown)}`);
  if (stopLine < 0) return [0, 0];
  const found = context.clock.withoutPauses(() => find(source, flags, stopLine, scope));
  if (!found) return [0, 0];
  const line = Math.min(found.line, context.buffer.count);
  if (!flags.includes("n")) {
    context.selection.dismiss();
    context.cursor.moveTo(line, snapToCharacter(textAt(context, line), found.column));
  }
  return [line, byteColumn(found, scope)];
}

const parameters = [
  pattern,
  optional(string("flags"), ""),
  optional(integer("stopLine"), 0),
] as const;

export const searchFunctions = [
  define(
    "search",
    [...parameters],
    "Move to the next match and give its line, or 0. Flags: b back, c here too, e its end, n stay, W no wrap",
    (...given) => searchAndMove(...given)[0],
  ),
  define("searchpos", [...parameters], "The same, giving [line, column]", searchAndMove),
];
