// Reads the atoms that refer to the editor and not to the text, such as `\%V` and `\%>23l`.
import { message } from "../../../core/phrase";
import { badPattern } from "../errors";
import type { PlaceTest, Relation } from "../tree/nodes";
import type { VimTokens } from "./vim-tokens";

const placeSyntax = /[V#]|(?<sign>[<>]?)(?:'(?<mark>[^]?)|(?<number>\d+|\.)(?<unit>[lcv]))/uy;
const relations: Record<string, Relation> = { "<": "before", "": "at", ">": "after" };
const units: Record<string, "line" | "byte" | "screenColumn"> = {
  l: "line",
  c: "byte",
  v: "screenColumn",
};

/** The place that follows `\%`, if one does. */
export function readPlace(tokens: VimTokens): PlaceTest | undefined {
  const match = tokens.takeMatch(placeSyntax);
  if (!match) return undefined;
  const place = { type: "place", written: `\\%${match[0]}` } as const;
  if (match[0] === "V") return { ...place, subject: "selection" };
  if (match[0] === "#") return { ...place, subject: "cursor" };
  const { sign, mark, number, unit } = match.groups!;
  const relation = relations[sign];
  if (mark === "") throw badPattern(message`${place.written} needs the name of a mark`);
  if (mark) return { ...place, subject: "mark", relation, name: mark };
  const wanted = number === "." ? "cursor" : Number(number);
  return { ...place, subject: units[unit], relation, number: wanted };
}
