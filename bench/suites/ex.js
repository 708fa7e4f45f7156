// Ex on 100,000 lines in a view with history: against a hand-written loop, codemirror-vim and Vim,
// and against itself on ten times the lines. `EX_BENCH=hand,rivals,scale` chooses among the three.
import { rounded } from "../measure.js";
import { inVim, patience, tooSlow } from "../vim.js";

const lines = 100_000;
const substitute = "%s/foo/quux/g";
const mirrored = [substitute, "g/foo/s/bar/X/g", "g/foo/d", "sort"];
const rearranging = ["g/^/m0", "g/^/t.", "g/foo/m$", "g/^/j"];
const parts = process.env.EX_BENCH ?? "hand,rivals,scale";

async function inCodemirrorVim(command, openPage) {
  const call = await openPage("bench/pages/ex.js");
  const session = await call.page.createCDPSession();
  let late = false;
  const timer = setTimeout(() => {
    late = true;
    void session.send("Runtime.terminateExecution");
  }, patience);
  const result = await call("inCodemirrorVim", command, lines).catch((error) => error.message);
  clearTimeout(timer);
  await call.page.close();
  if (late) return tooSlow;
  return typeof result === "number" ? rounded(result) : result;
}

export default async function ex({ openPage }) {
  const rows = [];
  for (const command of [...mirrored, ...rearranging]) {
    const call = await openPage("bench/pages/ex.js");
    const row = { command };
    if (parts.includes("hand")) {
      const own = mirrored.includes(command);
      const { ours, hand } = await call("against", command, own ? command : substitute, lines);
      row.ms = rounded(ours);
      row["by hand"] = `${rounded(hand)}${own ? "" : " (%s)"}`;
      row.ratio = rounded(ours / hand);
      row.limit = own ? 2 : 3;
    }
    if (parts.includes("scale")) {
      const small = await call("cost", command, lines, 5);
      const large = await call("cost", command, lines * 10, 3);
      row["10× time"] = rounded(large.time / small.time);
      row["10× memory"] = rounded(large.bytes / small.bytes);
    }
    const text = await call("sample", lines);
    await call.page.close();
    if (parts.includes("rivals")) {
      row["codemirror-vim"] = await inCodemirrorVim(command, openPage);
      row.Vim = inVim(command, text);
    }
    rows.push(row);
  }
  return rows;
}
