// A keystroke in the command line, with its suggestions and its preview, on the 100,000-line sample.
import { median, rounded } from "../measure.js";

const frame = 16;

const lines = [
  { line: "sort lines" },
  { line: "remove duplicates" },
  { line: "change case", selectsAll: true },
  { line: "%s/gate/stand/g" },
  { line: "g/delayed/d" },
];

export default async function palette({ openPage }) {
  const call = await openPage("bench/pages/palette.js");
  const rows = [];
  for (const { line, selectsAll = false } of lines) {
    const [opening, ...keys] = await call("keystrokes", line, selectsAll);
    rows.push({
      typed: selectsAll ? `${line}, with all selected` : line,
      "ms, opening": rounded(opening),
      "ms, median key": rounded(median(keys)),
      "ms, slowest key": rounded(Math.max(...keys)),
      "limit, ms": frame,
    });
  }
  return rows;
}
