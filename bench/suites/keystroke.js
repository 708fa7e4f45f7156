// A keystroke in a Markdown editor with `basicSetup`, with the pack against without.
import { againstBaseline } from "../measure.js";

export default async function keystroke({ openPage }) {
  const call = await openPage("bench/pages/keystroke.js");
  return againstBaseline("a keystroke", await call("keystroke"), 1.25);
}
