// A keystroke in an editor with only `history()` and `markdown()`, with the pack against without.
import { againstBaseline } from "../measure.js";

export default async function keystroke({ openPage }) {
  const call = await openPage("bench/pages/keystroke.js");
  return againstBaseline("a keystroke", await call("keystroke"), 1.2);
}
