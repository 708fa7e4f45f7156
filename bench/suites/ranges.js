// Bulk edits against one hand-written transaction, and searching against a RegExpCursor.
import { againstBaseline } from "../measure.js";

export default async function ranges({ openPage }) {
  const call = await openPage("bench/pages/ranges.js");
  return [
    ...againstBaseline("100,000 edits in a batch", await call("batchEdits"), 3),
    ...againstBaseline("all matches in 5 MB", await call("stepping"), 2),
  ];
}
