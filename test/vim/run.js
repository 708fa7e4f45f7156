// Runs generated command lines through both ex and the real Vim, and compares the text, the
// cursor's line, the output and whether they failed:
// `node test/vim/run.js [generator…] [count] [seed]`. With no name, all the generators run.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";
import { generateExpressions } from "./generate-expressions.js";
import { generate } from "./generate.js";
import { generateKeys } from "./generate-keys.js";
import { play } from "./play.js";

/** Each makes `count` cases unless told otherwise, of which the share `required` has to agree. */
const generators = {
  commands: { generate, count: 10_000, required: 0.99 },
  expressions: { generate: generateExpressions, count: 5000, required: 0.98 },
  keys: { generate: generateKeys, count: 5000, required: 0.98 },
};

const isNumber = (argument) => /^\d+$/.test(argument);
const names = process.argv.slice(2).filter((argument) => !isNumber(argument));
const [givenCount, seed = 1] = process.argv.slice(2).filter(isNumber).map(Number);
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

function inVim(cases, folder) {
  const env = { ...process.env, CASES: join(folder, "cases"), RESULTS: join(folder, "results") };
  writeFileSync(env.CASES, JSON.stringify(cases));
  const flags = ["-u", "NONE", "-i", "NONE", "-N", "-n", "--not-a-term", "-S", here("record.vim")];
  const { error } = spawnSync("vim", flags, {
    cwd: folder,
    env,
    stdio: "ignore",
    timeout: 600_000,
  });
  if (error) throw new Error(`Vim could not be run: ${error.message}`);
  return readFileSync(env.RESULTS, "utf8").trim().split("\n").map(JSON.parse);
}

async function inEx({ ex, headless }, { doc, commands }) {
  const { error, output, ...rest } = await play(ex, headless({ doc }), commands);
  return { ...rest, error: error?.message ?? "", output: output.join("\n") };
}

/** Vim prints tabs as spaces, and chats in ways that ex does only in its panel. */
function comparable({ doc, line, error, output }, { commands, isChatty }) {
  // Inside :global, Vim reports a count of matches as one of substitutions, if at all.
  const counts = commands.slice(1).some((command) => /[gv]!?\/.*s.*n/.test(command));
  if (counts) output = output.replace(/^\d+ match.*/gm, "");
  const chat =
    /^(Pattern (not found|found in every line)|search hit|--No lines|Error detected|line +\d+:|E\d+:).*/gm;
  const printed = isChatty ? "" : output.replace(chat, "").replace(/\s+/g, " ").trim();
  // Vim has no line after the final break for a jump to reach.
  const cursor = Math.min(line, doc.split("\n").length - 1);
  return JSON.stringify(error ? { doc, error: true } : { doc, cursor, printed });
}

async function compare(name, ours, folder) {
  if (!generators[name]) throw new Error(`Name one of ${Object.keys(generators).join(", ")}`);
  const { generate, required } = generators[name];
  const count = givenCount ?? generators[name].count;
  const cases = generate(count, seed);
  const recorded = inVim(cases, folder);
  let agreed = 0;
  for (const [index, each] of cases.entries()) {
    const vim = recorded[index];
    const ex = await inEx(ours, each);
    if (comparable(ex, each) === comparable(vim, each)) agreed++;
    else console.log(JSON.stringify({ ...each, vim, ex }));
  }
  const failing = recorded.filter(({ error }) => error).length;
  console.log(
    `${name}: ${agreed} of ${count} cases agree with Vim, seed ${seed}. Vim fails ${failing}.`,
  );
  if (agreed < required * count) process.exitCode = 1;
}

const folder = mkdtempSync(join(tmpdir(), "ex-vim-"));
try {
  const outfile = join(folder, "ex.mjs");
  const contents = 'export { headless } from "./core"; export { ex } from "./ex/ex";';
  const stdin = { contents, resolveDir: here("../../src") };
  await build({ stdin, outfile, bundle: true, format: "esm" });
  const ours = await import(pathToFileURL(outfile));
  for (const name of names.length ? names : Object.keys(generators)) {
    await compare(name, ours, folder);
  }
} finally {
  rmSync(folder, { recursive: true });
}
