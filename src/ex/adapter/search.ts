// The last search, which each side keeps in its own form.
import type { Text } from "@codemirror/state";
import { perEditor } from "../../core/editor";
import { guarded } from "../../core/guard";
import { unicode } from "../../options/builtin/searching";
import { compilePattern } from "../pattern";
import { memoryOf, type Remembered } from "../state/memory";
import type { Register, VimEditor } from "./types";

/** Both forms of the search that was last passed across. A side that differs has a newer one. */
const sharedBy = perEditor((): { theirs?: RegExp | null; ours?: Remembered } => ({}));

export function takeSearch(vim: VimEditor): void {
  const shared = sharedBy(vim.cm6);
  const query = vim.state.vim.searchState_?.getQuery();
  if (!query || query === shared.theirs) return;
  const { patterns } = memoryOf(vim.cm6);
  const { source, ignoreCase } = query;
  const remembered: Remembered = { source, ignoreCase, dialect: "js" };
  patterns.latest = remembered;
  patterns.search = remembered;
  shared.ours = remembered;
  shared.theirs = query;
}

function longestLine(doc: Text): number {
  let longest = 0;
  for (const line of doc.iterLines()) longest = Math.max(longest, line.length);
  return longest;
}

export function giveSearch(vim: VimEditor, register: Register): void {
  const shared = sharedBy(vim.cm6);
  const { patterns, substitution } = memoryOf(vim.cm6);
  const { latest } = patterns;
  if (!latest || latest === shared.ours) return;
  // Its search throws on `\p{…}` and `\u{…}`, which our patterns use for words in Unicode mode.
  const { state } = vim.cm6.state.update({ effects: unicode.set(false), filter: false });
  const found = guarded(state, "search", () => {
    const options = { ...latest, previous: substitution.expanded };
    const pattern = compilePattern(state, latest.source, options);
    // Nothing could stop its `n`, so it gets no pattern that might take long on this text.
    return pattern.regexpFor(pattern.spansLines ? state.doc.length : longestLine(state.doc));
  });
  const usable = found && !/\\[pu]\{/i.test(found.source);
  shared.ours = latest;
  shared.theirs = usable ? new RegExp(found, found.flags.replace("g", "")) : null;
  vim.state.vim.searchState_?.setQuery(shared.theirs);
  register.setText(latest.source);
}
