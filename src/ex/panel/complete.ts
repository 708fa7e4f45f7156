import type { EditorState } from "@codemirror/state";
import { commandCandidates } from "../commands/help";
import type { Candidate, Completion } from "../run/command";
import { trailOf } from "./half-typed";
import { splitAtAddress } from "./palette/line";

/** All that might stand where `line` ends. Past a command's name, its entry says what that is. */
function candidatesAtEnd(state: EditorState, line: string): Completion {
  const { innermost, nameFrom, argumentFrom } = trailOf(state, line);
  const fromName = line.slice(nameFrom);
  const endsInName = /^(?:[a-z][\w-]*)?$/i.test(fromName);
  // Before a line's first word there is nothing to complete, and the palette shows what there is.
  if (!fromName && !splitAtAddress(state, line)[1]) return { word: "", candidates: [] };
  if (endsInName) return { word: fromName, candidates: commandCandidates(state) };
  const word = /(?<!\S)\S*$/.exec(line.slice(argumentFrom))![0];
  return innermost?.command?.complete?.(state, word, innermost.bang) ?? { word, candidates: [] };
}

/** Sorts words before signs such as `!` and `&`. */
function wordsFirst(a: Candidate, b: Candidate): number {
  const [aIsWord, bIsWord] = [a, b].map(({ text }) => /^\w/.test(text));
  if (aIsWord !== bIsWord) return aIsWord ? -1 : 1;
  return a.text < b.text ? -1 : 1;
}

/** Completes the name, or the word of an argument, with which `line` ends. */
export function complete(state: EditorState, line: string): Completion {
  const { word, candidates } = candidatesAtEnd(state, line);
  const fitting = candidates.filter(({ text }) => text.startsWith(word));
  return { word, candidates: fitting.sort(wordsFirst) };
}
