// The uses of `:global` that would be quadratic if each line copied a line or the text that grows.
import { rounded } from "../measure.js";

const cases = [
  { line: "2,$g/^/-j", unit: "a line of some fifty characters, more or less\n", count: 10_000 },
  { line: "g/if/s//when/|s/\\{[^]*?\\}/;/", unit: "if (a) {\n  b();\n  c();\n}\n", count: 2500 },
];

export default async function global({ openPage }) {
  const call = await openPage("bench/pages/global.js");
  const rows = [];
  for (const { line, unit, count } of cases) {
    const { short, long } = await call("scale", line, unit, count);
    rows.push({
      line,
      "10,000 lines, ms": rounded(short),
      "100,000 lines, ms": rounded(long),
      "10× time": rounded(long / short),
    });
  }
  return rows;
}
