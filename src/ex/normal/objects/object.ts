import type { Place } from "../../pattern";
import type { Steps } from "../../run/steps";
import type { Reach } from "../motions/motion";
import type { Session } from "../session";

/** The text of an object, as if a motion had gone from `start` to `end`. */
export interface Span {
  start: Place;
  end: Place;
  reach: Reach;
}

export interface Wanted {
  /** The key after `i` or `a`. */
  key: string;
  count: number;
  /** True for `a`, which takes the delimiters or the blanks along. */
  isOuter: boolean;
  /** The anchor of a visual selection of more than one character, which the object is to extend. */
  anchor: Place | undefined;
}

/** Finds an object at the cursor, or calls `fail`. */
export type TextObject = (session: Session, wanted: Wanted) => Span | Steps<Span>;
