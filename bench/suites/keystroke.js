// A keystroke in an editor with only `history()` and `markdown()`, with the pack against without.
import { againstBaseline } from "../measure.js";

export default async function keystroke({ openPage }) {
  const call = await openPage("bench/pages/keystroke.js");
  const words = "the quick brown fox jumps over the lazy dog ";
  // After these the toolbar asks for the markup within the keystroke, which is the worst case.
  const punctuation = ",;.?".repeat(10);
  return [
    ...againstBaseline("a keystroke", await call("keystroke", words), 1.2),
    ...againstBaseline("a key of punctuation", await call("keystroke", punctuation), 1.3),
  ];
}
