// Patterns on which RegExp takes quadratic or exponential time, through `:s///g` on one long line
// and on a tenth of it. In a line and in its result, what is in parentheses is repeated.
import { rounded } from "../measure.js";

const raw = String.raw;
const length = 400_000;

/** Without a `result`, the line has to stay as it is. */
const cases = [
  { js: raw`^(\w+\s?)*$`, vim: raw`^\(\w\+\s\?\)*$`, line: "(word )!" },
  { js: raw`\s+$`, vim: raw`\s\+$`, line: "( )x  ", result: "( )xX" },
  { js: "(a+)+$", vim: raw`\(a\+\)\+$`, line: "(a)!a", result: "(a)!X" },
  { js: "(a|a)*b", vim: raw`\(a\|a\)*b`, line: "(a)!ab", result: "(a)!X" },
  { js: "((a*)*)*b", vim: raw`\(\(a*\)*\)*b`, line: "(a)" },
  { js: "(a+?)+?b", vim: raw`\(a\{-1,}\)\{-1,}b`, line: "(a)" },
  { js: ".*.*.*x", vim: ".*.*.*x", line: "(a)" },
  { js: "(.*,){10}x", vim: raw`\(.*,\)\{10}x`, line: "(a,)" },
  { js: ".{1,1000}x", vim: raw`.\{1,1000}x`, line: "(a)" },
  { js: "(?=.*x)", vim: raw`\(.*x\)\@=`, line: "(a)" },
  { js: "(?=.*x)a", vim: raw`a\ze.*x`, line: "(a)x", result: "(X)x" },
  { js: "(?<=a.*)b", vim: raw`\(a.*\)\@<=b`, line: "(b)ab", result: "(b)aX" },
  { js: "a*b|a", vim: raw`a*b\|a`, line: "(a)", result: "(X)" },
  { js: raw`^(\p{L}+\s?)*$`, line: "(mot été )!" },
  { vim: raw`^\(\k\+\s\?\)*$`, line: "(mot e\u0301te\u0301 )!" },
  { vim: raw`\(a*\)\@>b`, line: "(a)" },
];

export default async function patterns({ openPage }) {
  const call = await openPage("bench/pages/patterns.js");
  const rows = [];
  for (const { line, result = line, ...forms } of cases) {
    for (const [dialect, pattern] of Object.entries(forms)) {
      const { short, long } = await call("substitute", { pattern, dialect, line, result }, length);
      rows.push({
        pattern,
        dialect,
        line,
        ms: rounded(long),
        "ms, limit": 2000,
        "10× time": rounded(long / short),
        limit: 15,
      });
    }
  }
  return rows;
}
