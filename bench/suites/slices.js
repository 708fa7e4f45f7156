// Lines that are typed into the panel on a million lines, and so run in slices.
import { rounded } from "../measure.js";

const lines = ["%s/foo/quux/g", "%s/\\n/,/", "g/foo/d", "g/^/m0", "sort", "%>"];

export default async function slices({ openPage }) {
  const rows = [];
  for (const line of lines) {
    const call = await openPage("bench/pages/slices.js");
    const { longest, slices, last, building } = await call("typed", line, 1_000_000, 3);
    await call.page.close();
    rows.push({
      line,
      "longest task, ms": rounded(longest),
      "all slices, ms": rounded(slices),
      "final task, ms": rounded(last),
      "of it, the change set": rounded(building),
    });
  }
  return rows;
}
