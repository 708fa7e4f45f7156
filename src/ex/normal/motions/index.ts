import type { Steps } from "../../run/steps";
import type { Session, Stroke } from "../session";
import { bracketMotions } from "./brackets";
import { aimingMotions, lineMotions } from "./lines";
import { markMotions } from "./marks";
import type { Motion, Reach } from "./motion";
import { proseMotions } from "./prose";
import { searchMotions } from "./search";
import { wordMotions } from "./words";

export const motions: ReadonlyMap<string, Motion> = new Map(
  [
    aimingMotions,
    lineMotions,
    wordMotions,
    bracketMotions,
    proseMotions,
    markMotions,
    searchMotions,
  ].flatMap((family) => Object.entries(family)),
);

/** The motions after which `''` leads back. */
const jumps = new Set([
  ...["G", "gg", "%", "'", "`"],
  ...Object.keys(proseMotions),
  ...Object.keys(searchMotions),
]);

/** Does the motion that `stroke` names. */
export function* move(session: Session, stroke: Stroke): Steps<Reach> {
  const { name } = stroke;
  const origin = jumps.has(name) && session.place;
  const outcome = motions.get(name)!(session, stroke);
  const reach = typeof outcome === "string" ? outcome : yield* outcome;
  if (!(name in aimingMotions)) session.goal = undefined;
  if (origin) session.setMark("'", origin);
  return reach;
}
