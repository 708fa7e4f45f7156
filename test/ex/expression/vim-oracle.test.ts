// @vitest-environment node
// A short run of `npm run test:vim -- expressions`, which prints each case that disagrees.
// @module-tag extended
import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { hasVim } from "../pattern/support";

it.skipIf(!hasVim)("agrees with Vim on generated expressions", { timeout: 120_000 }, () => {
  const words = ["test/vim/run.js", "expressions", "500", process.env.SEED ?? "1"];
  const { status, stdout, stderr } = spawnSync(process.execPath, words, { encoding: "utf8" });
  expect(stdout).toContain("of 500 cases agree");
  expect(status, stdout + stderr).toBe(0);
});
