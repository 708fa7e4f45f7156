import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { rounded } from "./measure.js";

/** How many milliseconds a rival gets. */
export const patience = 15_000;
export const tooSlow = `over ${patience}`;

/** The milliseconds of `command` on `text` by Vim's own clock, or why there are none. */
export function inVim(command, text) {
  const folder = mkdtempSync(join(tmpdir(), "ex-bench-"));
  try {
    writeFileSync(join(folder, "text"), text);
    const report = "call writefile([string(reltimefloat(reltime(start)) * 1000)], 'time')";
    const script = ["let start = reltime()", command, report, "qall!"].flatMap((c) => ["-c", c]);
    const flags = ["-u", "NONE", "-i", "NONE", "-N", "-n", "-es", ...script, "text"];
    const options = { cwd: folder, timeout: patience, killSignal: "SIGKILL" };
    const { error } = spawnSync("vim", flags, options);
    if (error) return error.code === "ENOENT" ? "not installed" : tooSlow;
    return rounded(Number(readFileSync(join(folder, "time"), "utf8")));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
