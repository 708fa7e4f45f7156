import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { EditorState } from "@codemirror/state";
import { parsePattern } from "../../../src/ex/pattern/compile";
import { isAlwaysVim } from "../../../src/ex/pattern/dialects/dialect";
import { kindOf } from "../../../src/ex/pattern/dialects/parsed";
import { Matcher } from "../../../src/ex/pattern/matcher/matcher";
import { builtinOptions } from "../../../src/options";

/** A state with these built-in options. */
export function stateWith(options = {}) {
  const extensions = Object.entries(options).map(([name, value]) => builtinOptions[name].of(value));
  return EditorState.create({ extensions });
}

/** The tree that a pattern has for texts of the kind of `text`. */
export function treeOf(state, source, text = "") {
  const { regexp, magic } = builtinOptions;
  const isVim = regexp.get(state) === "vim" || isAlwaysVim(source, magic.get(state));
  const { tree, treeFor } = parsePattern(state, source, isVim ? "vim" : "js");
  return treeFor?.(kindOf(text)) ?? tree;
}

/** Our own back end for a pattern, however cheap `RegExp` would be. */
export function matcherFor(state, source, text = "") {
  return new Matcher(treeOf(state, source, text));
}

/** All that a caller can see of a match, as plain data. */
export function summary(match) {
  if (!match) return match;
  const { index, origin = index, groups } = match;
  return { index, origin, texts: [...match], groups: groups && { ...groups } };
}

/** The matches that `s///g` would take. */
export function allMatches(pattern, text, scope?) {
  const found = [];
  for (let from = 0; from <= text.length;) {
    const match = pattern.exec(text, from, scope);
    if (!match) break;
    found.push(match);
    const end = match.index + match[0].length;
    from = match[0] ? end : end + (text.codePointAt(end) > 0xffff ? 2 : 1);
  }
  return found;
}

export const hasVim = /\+eval/.test(
  spawnSync("vim", ["--version"], { encoding: "utf8" }).stdout ?? "",
);

/** The text that `script` leaves in an empty buffer for each `item` of `cases`; null for an error. */
export function inVim(script, cases, engine) {
  const folder = mkdtempSync(join(tmpdir(), "patterns-"));
  const loop = `
    let results = []
    for item in json_decode(readfile("cases.json")[0])
      %delete _
      try
        ${script}
        call add(results, join(getline(1, "$"), "\\n"))
      catch
        call add(results, v:null)
      endtry
    endfor
    call writefile([json_encode(results)], "results.json")
    quit!`;
  try {
    writeFileSync(join(folder, "cases.json"), JSON.stringify(cases));
    writeFileSync(join(folder, "run.vim"), loop);
    const plain = ["-u", "NONE", "-i", "NONE", "-N", "-n"];
    const settings = ["--cmd", `set enc=utf-8 re=${engine}`];
    spawnSync("vim", [...plain, ...settings, "-es", "-S", "run.vim"], { cwd: folder });
    return JSON.parse(readFileSync(join(folder, "results.json"), "utf8"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
