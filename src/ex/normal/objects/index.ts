import type { Steps } from "../../run/steps";
import { fail } from "../keys";
import { nearestMatch, searchFor, type Found } from "../motions/search";
import type { Session, Stroke } from "../session";
import { compare } from "../walker";
import type { Span, TextObject } from "./object";
import { brackets, quotes } from "./pairs";
import { paragraph, sentence } from "./prose";
import { tag } from "./tags";
import { word } from "./words";

/** Each object, with the keys that name it. */
const objects: [keys: string[], TextObject][] = [
  [["w", "W"], word],
  [["s"], sentence],
  [["p"], paragraph],
  [["(", ")", "b"], brackets("(")],
  [["{", "}", "B"], brackets("{")],
  [["[", "]"], brackets("[")],
  [["<", ">"], brackets("<")],
  [['"', "'", "`"], quotes],
  [["t"], tag],
];

/** `gn` and `gN`: the match that the cursor is in, or else the next. */
function* match(session: Session, { name, count }: Stroke): Steps<Span> {
  const direction = name === "gn" ? 1 : -1;
  const search = yield* searchFor(session, "");
  const { anchor } = session.visual ?? {};
  let from = session.place;
  for (let done = 0; ; done++) {
    const least = done || anchor ? 1 : 0;
    const reaches = ({ start, last }: Found): boolean =>
      direction * compare(direction > 0 ? last : start, from) >= least;
    const { start, last } =
      (yield* nearestMatch(session, search, from.line, direction, reaches)) ?? fail();
    const [near, far] = direction > 0 ? [start, last] : [last, start];
    if (done === count - 1) return { start: anchor ?? near, end: far, reach: "inclusive" };
    from = far;
  }
}

/** Whether `name` begins a text object, after an operator or in visual mode. */
export function beginsObject(name: string): boolean {
  return name === "i" || name === "a" || name === "gn" || name === "gN";
}

export function* findObject(session: Session, stroke: Stroke): Steps<Span> {
  const { name, count } = stroke;
  if (name.startsWith("g")) return yield* match(session, stroke);
  const { cursor, keys, visual } = session;
  const key = keys.nextRequired();
  const object = objects.find(([names]) => names.includes(key))?.[1] ?? fail();
  const anchor = visual && compare(visual.anchor, cursor) ? visual.anchor : undefined;
  const found = object(session, { key, count, isOuter: name === "a", anchor });
  return "reach" in found ? found : yield* found;
}
