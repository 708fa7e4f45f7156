// The characters beside a marker, which decide whether Markdown takes it for one.
import type { Scope } from "../scope";

/** Whether a marker beside this character is within a word, as far as Markdown is concerned. */
export function isLetter(character: string): boolean {
  // JavaScript counts a byte-order mark as a space, and Markdown does not.
  return /[^\s\p{P}\p{S}]|\ufeff/u.test(character);
}

/** The whole character on one `side` of `position`, or "". It may take two positions. */
export function characterAt(scope: Scope, position: number, side: -1 | 1): string {
  const pair = side < 0 ? scope.text(position - 2, position) : scope.text(position, position + 2);
  return [...pair].at(side < 0 ? -1 : 0) ?? "";
}

/** `marker` with underscores for asterisks, and the reverse. */
export function otherSpelling(marker: string): string {
  return marker.replace(/[*_]/g, (sign) => (sign === "*" ? "_" : "*"));
}
