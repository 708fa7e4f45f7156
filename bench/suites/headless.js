// Ex's own part of the work: 100,000 lines with no view and no history, beside Vim's own clock.
import { median, rounded } from "../measure.js";
import { numberedSample } from "../sample.js";
import { inVim } from "../vim.js";

const lines = 100_000;
const commands = [
  "%s/foo/quux/g",
  "g/foo/s/bar/X/g",
  "g/foo/d",
  "sort",
  "g/^/j",
  "%normal A;",
  String.raw`%s/\d\+/\=submatch(0)+1/`,
];

export default async function headless({ openPage }) {
  const rows = [];
  const [text, longText] = [lines, lines * 10].map(numberedSample);
  for (const command of commands) {
    const call = await openPage("bench/pages/headless.js");
    const small = await call("cost", command, lines, 7);
    const large = await call("cost", command, lines * 10, 3);
    await call.page.close();
    const vim = median([1, 2, 3].map(() => inVim(command, text)));
    rows.push({
      command,
      ms: rounded(small.time),
      Vim: vim,
      ratio: rounded(small.time / vim),
      "ratio on 10× the lines": rounded(large.time / inVim(command, longText)),
      "10× time": rounded(large.time / small.time),
      "10× memory": rounded(large.bytes / small.bytes),
    });
  }
  return rows;
}
