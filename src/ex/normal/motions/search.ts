// The motions that search. They share their pattern with ex, and find places where it finds lines.
import { message } from "../../../core/phrase";
import { clamp } from "../../../core/text";
import { ignorecase, wrapscan } from "../../../options/builtin/searching";
import { ExError } from "../../error";
import { unfinished, type Place } from "../../pattern";
import { parserFor } from "../../run/command";
import type { Search } from "../../run/search";
import type { Steps } from "../../run/steps";
import type { SearchOffset } from "../../state/key-memory";
import type { Remembered } from "../../state/memory";
import { characterStart, kindAt, nextColumn } from "../characters";
import { readPrompt } from "../modes/prompt";
import type { Session, Stroke } from "../session";
import { compare, Walker, type Direction } from "../walker";
import type { Motions, Reach } from "./motion";
import { Words } from "./words";

/** `last` is the place of the last character, or `start` for an empty match. */
export interface Found {
  start: Place;
  last: Place;
}

/** Of the matches that begin in a line, the first or the last one that `accepts` takes. */
function* matchIn(
  session: Session,
  search: Search,
  line: number,
  direction: Direction,
  accepts: (found: Found) => boolean,
): Steps<Found | undefined> {
  const { buffer, context } = session;
  const end = search.enter(line);
  const placeAt = (offset: number): Place => {
    const place = { line, column: offset - search.start };
    while (place.line < buffer.count && place.column > buffer.text(place.line).length) {
      place.column -= buffer.text(place.line++).length + 1;
    }
    return session.clip(place);
  };
  let best: Found | undefined;
  let from = search.start;
  do {
    let match = search.next(from, end);
    while (match === unfinished) {
      yield context.clock.pause();
      match = search.next(from, end);
    }
    if (!match) break;
    const to = match.index + match[0].length;
    const found = { start: placeAt(match.index), last: placeAt(Math.max(match.index, to - 1)) };
    if (accepts(found)) best = found;
    from = to > match.index ? to : Math.max(nextColumn(search.text, to), from + 1);
  } while (from < end && (direction < 0 || !best));
  return best;
}

/** The nearest match in `direction` from a line, in which only one that `accepts` takes will do. */
export function* nearestMatch(
  session: Session,
  search: Search,
  line: number,
  direction: Direction,
  accepts: (found: Found) => boolean,
): Steps<Found | undefined> {
  if (search.readsAll) yield* search.readAhead(1);
  const near = yield* matchIn(session, search, line, direction, accepts);
  if (near) return near;
  const next = yield* search.nearestLineOrNone(line, direction);
  return next ? yield* matchIn(session, search, next, direction, () => true) : undefined;
}

/** Compiles a pattern, or for "" the last one, and makes it the one that `n` looks for. */
export function* searchFor(session: Session, given: Remembered | ""): Steps<Search> {
  const { buffer, dialects, searches } = session.context;
  session.shareCursor();
  const { pattern } = yield* dialects.choose({
    pattern: given || searches.recall("", "latest"),
    region: { first: 1, last: buffer.count },
    takesAll: true,
    needs: "matches",
  });
  return searches.use(pattern, ["search"]);
}

function hopBy(walker: Walker, distance: number): void {
  for (let left = Math.abs(distance); left > 0; left--) {
    const { line, column } = walker;
    if (walker.hop(distance > 0 ? 1 : -1) !== "stuck") continue;
    walker.moveTo({ line, column });
    return;
  }
}

function* go(session: Session, search: Search, direction: Direction, count: number): Steps<Reach> {
  const { buffer, cursor } = session;
  const { from, distance } = session.memory.search?.offset ?? { from: "start", distance: 0 };
  const walker = cursor.clone();
  const edgeOf = (found: Found): Place => (from === "end" ? found.last : found.start);
  const isBeyond = (found: Found): boolean => {
    const edge = edgeOf(found);
    // The cursor cannot rest on the end of a line, so a match there is one on the last character.
    const text = buffer.text(edge.line);
    const isOnEnd = direction > 0 && edge.column === text.length;
    const column = isOnEnd ? characterStart(text, edge.column - 1) : edge.column;
    return direction * compare({ line: edge.line, column }, walker) > 0;
  };
  // Otherwise the match that the offset has led away from would be found again.
  if (from !== "line") hopBy(walker, -distance);
  for (let done = 0; done < count; done++) {
    const found = yield* nearestMatch(session, search, walker.line, direction, isBeyond);
    if (!found) throw search.notFound(wrapscan.get(session.context.state) ? undefined : direction);
    walker.moveTo(edgeOf(found));
  }
  if (from === "line")
    walker.moveTo({ line: clamp(walker.line + distance, 1, buffer.count), column: 0 });
  else hopBy(walker, distance);
  cursor.moveTo(walker);
  session.settle();
  if (from === "line") return "lines";
  return from === "end" ? "inclusive" : "exclusive";
}

function parseOffset(written: string): SearchOffset | undefined {
  if (!written) return undefined;
  const [, edge, sign, digits] = /^([esb]?)([+-]?)(\d*)/.exec(written)!;
  const distance = Number(sign + (digits || (sign ? "1" : "0")));
  if (edge) return { from: edge === "e" ? "end" : "start", distance };
  return sign || digits ? { from: "line", distance } : undefined;
}

/** Reads `/pattern/offset`, after which `;` and another search may follow. */
function* searchTyped(session: Session, { name, count }: Stroke): Steps<Reach> {
  const { context, memory } = session;
  const scanner = parserFor("", () => context.state, { isTyped: context.dialects.isTyped });
  scanner.text = yield* readPrompt(session);
  let reach: Reach = "exclusive";
  for (let sign = name; sign; sign = scanner.take(/;[/?]/y).slice(1)) {
    const direction = sign === "/" ? 1 : -1;
    const { source, isClosed } = scanner.pattern(sign);
    const given = parseOffset(scanner.take(/[esb]?[+-]?\d*/y));
    memory.search = { direction, offset: source || isClosed ? given : memory.search?.offset };
    const search = yield* searchFor(session, source && { source });
    reach = yield* go(session, search, direction, count);
  }
  return reach;
}

function* searchAgain(session: Session, { name, count }: Stroke): Steps<Reach> {
  const isDown = (session.memory.search?.direction !== -1) === (name === "n");
  const search = yield* searchFor(session, "");
  const { line, column } = session.cursor;
  const reach = yield* go(session, search, isDown ? 1 : -1, count);
  // A line offset may lead back to where the cursor was.
  if (compare(session.cursor, { line, column }) || count > 1) return reach;
  return yield* go(session, search, isDown ? 1 : -1, 2);
}

function isKeyword(text: string, column: number): boolean {
  const kind = kindAt(text, column);
  return kind !== "blank" && kind !== "punctuation";
}

/** The first keyword from the cursor on, or else the first run of other signs. */
export function wordAtCursor(session: Session): { column: number; word: string } {
  const walker = new Walker(session.context, session.cursor);
  const { text } = walker;
  const words = new Words(walker, false);
  while (walker.character && !isKeyword(text, walker.column)) walker.forward();
  if (!walker.character) walker.moveTo(session.cursor);
  while (walker.character && words.isOnBlank) walker.forward();
  if (!walker.character) throw new ExError("not-found", message`There is no word under the cursor`);
  words.toEdge(-1);
  const { column } = walker;
  words.toEdge(1);
  return { column, word: text.slice(column, nextColumn(text, walker.column)) };
}

function* searchWord(session: Session, { name, count }: Stroke): Steps<Reach> {
  const { column, word } = wordAtCursor(session);
  const direction = name.endsWith("*") ? 1 : -1;
  // Each of these means the same in both dialects.
  let source = `\\V${word.replaceAll("\\", "\\\\")}`;
  if (isKeyword(word, 0)) source = name.startsWith("g") ? word : `\\<${word}\\>`;
  const ignoreCase = ignorecase.get(session.context.state);
  session.cursor.column = column;
  session.memory.search = { direction };
  return yield* go(session, yield* searchFor(session, { source, ignoreCase }), direction, count);
}

export const searchMotions: Motions = {
  "/": searchTyped,
  "?": searchTyped,
  n: searchAgain,
  N: searchAgain,
  "*": searchWord,
  "#": searchWord,
  "g*": searchWord,
  "g#": searchWord,
};
