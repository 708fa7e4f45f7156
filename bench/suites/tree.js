// The document tree and the classic ranges: a call on a million lines against ten thousand, and a
// whole walk on ten times the lines.
import { rounded } from "../measure.js";

export default async function tree({ openPage }) {
  const call = await openPage("bench/pages/tree.js");
  const row = (work, [short, long], limit) => ({
    work,
    short: rounded(short),
    long: rounded(long),
    ratio: rounded(long / short),
    limit,
  });
  const rows = Object.entries(await call("perCall", [10_000, 1_000_000])).map(([name, times]) =>
    row(`${name}, µs (10,000 and 1,000,000 lines)`, times, 3),
  );
  for (const [kind, lines] of [
    ["lines", 100_000],
    ["syntax", 10_000],
  ]) {
    const walks = [await call("wholeWalk", lines, kind), await call("wholeWalk", lines * 10, kind)];
    const sizes = [lines, lines * 10].map((count) => count.toLocaleString("en")).join(" and ");
    const [short, long] = walks.map(({ kept }) => Math.round(kept / 1000));
    rows.push(
      row(
        `whole ${kind} walk, ms (${sizes} lines)`,
        walks.map(({ time }) => time),
        15,
      ),
      {
        work: `heap left by four such walks, kB`,
        short,
        long,
      },
    );
  }
  return rows;
}
