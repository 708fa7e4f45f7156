// Makes one plan of the edits that a format writes, and checks it against a parse of the result.
//
// A marker can pair up with another than was meant, and a line can run into its neighbour. Foreseeing
// each such case would take a second parser, so the text is parsed with the edits in it.
// For emphasis, each paragraph takes the first of several spellings that shows the same text:
//
//     «2*3»    *2*3*  shows "23*"    *2\*3*  shows "2*3"
//
// For blocks, the format adds the blank lines that turn out to be missing.
import type { ChangeSet, EditorState } from "@codemirror/state";
import type { Extent } from "../core/edits";
import { trial } from "../core/trial";
import { resolveEdits } from "./edit";
import { cover, distinct, gaps, groups, overlapping } from "./extents";
import { formatOf, parsedTree, scopeAt } from "./language";
import { sourceAsCode } from "./markdown/code-span";
import { isHTMLInMarkdown, withoutNewBlankLines } from "./markdown/seams";
import type { Plan } from "./protected";
import { removableNames } from "./query";
import type { Check, Format, Part, Scope } from "./scope";
import { spansAround } from "./spans";

/** The selection ranges, on a tree that is parsed at least as far as `end`. */
export function scopesOf(state: EditorState, end = 0): Scope[] {
  const { ranges } = state.selection;
  const tree = parsedTree(state, Math.max(end, ranges.at(-1)!.to));
  const known = new Map<string, unknown>();
  return ranges.map((range) => scopeAt(state, tree, range, known));
}

function extentsOf(part: Part): Extent[] {
  return part.map(({ from, to = from }) => ({ from, to })).sort((a, b) => a.from - b.from);
}

function extentOf(part: Part): Extent {
  return cover(extentsOf(part));
}

export function planOf(state: EditorState, parts: readonly Part[]): Plan {
  const filled = parts.filter((part) => part.length);
  const { changes, selection } = resolveEdits(state, filled.flat());
  return { changes: state.changes(changes), selection, parts: filled.map(extentOf) };
}

/** The state that a plan would lead to. The host's filters are not asked. */
export function stateAfter(state: EditorState, { changes, selection }: Plan): EditorState {
  return state.update({ changes, selection, filter: false, annotations: trial.of(true) }).state;
}

/** The selection ranges in that state. */
function preview(state: EditorState, plan: Plan): Scope[] {
  return scopesOf(stateAfter(state, plan), plan.changes.mapPos(cover(plan.parts).to, 1));
}

/** `plan`, and then a `step` that was made for its result. */
export function followedBy(plan: Plan, step: Plan): Plan {
  const back = plan.changes.invertedDesc;
  const parts = step.parts.map(({ from, to }) => ({
    from: back.mapPos(from, -1),
    to: back.mapPos(to, 1),
  }));
  return {
    changes: plan.changes.compose(step.changes),
    selection: step.selection,
    parts: plan.parts.concat(parts),
  };
}

/** The range with all of the inline markup that its ends are in. */
function phraseAround(scope: Scope): Scope {
  const nodes = [...scope.path(scope.from, 1), ...scope.path(scope.to, -1)];
  const spans = [scope.from, scope.to].flatMap((end) => spansAround(scope, end));
  const inline = nodes.filter((node) => scope.role(node) === "inline");
  return scope.with(cover([scope, ...inline, ...spans.map(({ span }) => span)]));
}

/** `extents` after `changes`, with what was inserted at their edges. `mapPos` would be quadratic. */
function mapInOrder(extents: readonly Extent[], changes: ChangeSet): Extent[] {
  const regions: { from: number; shift: number }[] = [];
  changes.iterChangedRanges((from, to, _newFrom, newTo) =>
    regions.push({ from, shift: newTo - to }),
  );
  let next = 0;
  const shiftBefore = (position: number): number => {
    while (next < regions.length && regions[next].from < position) next++;
    return regions[next - 1]?.shift ?? 0;
  };
  return extents.map(({ from, to }) => ({
    from: from + shiftBefore(from),
    to: to + shiftBefore(to + 1),
  }));
}

/** A paragraph, heading or cell, with one way to edit it. */
interface Draft extends Extent {
  parts: Part[];
}

function draftsOf(scope: Scope, parts: readonly Part[]): Draft[] {
  const drafts = new Map<number, Draft>();
  for (const part of parts.filter((each) => each.length)) {
    const extent = extentOf(part);
    const block = scope.path(extent.from, 1).find((node) => scope.role(node) === "block");
    const { from, to } = block ?? extent;
    if (!drafts.has(from)) drafts.set(from, { from, to, parts: [] });
    drafts.get(from)!.parts.push(part);
  }
  return distinct([...drafts.values()]);
}

/** Markers with nothing between them, which no parser takes for markup. */
function isEmptyPair(part: Part): boolean {
  return !gaps(extentOf(part), extentsOf(part)).length;
}

/** The ways to write the markup, best first. Each is worked out only if those before it failed. */
function* attempts(scopes: Scope[], format: Format, check: Check, on: boolean): Generator<Draft[]> {
  const [scope] = scopes;
  for (const ranges of [scopes, scopes.map(phraseAround)]) {
    for (const spelling of [format, ...(check.alternatives ?? [])]) {
      const drafts = draftsOf(scope, spelling.write(ranges, on));
      yield drafts;
      yield drafts.flatMap((draft) => {
        const edits = check.safeguards(scope, draft);
        return edits.length ? { ...draft, parts: [[...draft.parts.flat(), ...edits]] } : [];
      });
    }
  }
}

/** For each of `drafts`, whether it harms the text, or else does all of the job or a part. */
function verdictsOn(
  scope: Scope,
  drafts: Draft[],
  format: Format,
  on: boolean,
): ("harmful" | "partial" | "complete")[] {
  if (!drafts.length) return [];
  const { appearance } = format.check!;
  const plan = planOf(
    scope.state,
    drafts.flatMap(({ parts }) => parts),
  );
  const ranges = preview(scope.state, plan);
  const rangesIn = overlapping(ranges);
  const blocks = mapInOrder(drafts, plan.changes);
  return drafts.map((draft, index) => {
    if (draft.parts.some(isEmptyPair)) return "complete";
    const block = blocks[index];
    const selected = rangesIn(block).map((range) =>
      range.with({ from: Math.max(range.from, block.from), to: Math.min(range.to, block.to) }),
    );
    if (appearance(selected[0] ?? ranges[0], block) !== appearance(scope, draft)) return "harmful";
    const values = selected.flatMap((range) => format.read(range));
    return values.every((value) => (value !== null) === on) ? "complete" : "partial";
  });
}

/** `format.write`, with a spelling for each paragraph that changes nothing else, if there is one. */
function writeChecked(scopes: Scope[], format: Format, check: Check, on: boolean): Part[] {
  const chosen = new Map<number, Draft>();
  let open: Set<number> | undefined;
  for (const attempt of attempts(scopes, format, check, on)) {
    const unsettled = (open ??= new Set(attempt.map(({ from }) => from)));
    const drafts = attempt.filter(({ from }) => unsettled.has(from));
    verdictsOn(scopes[0], drafts, format, on).forEach((verdict, index) => {
      const draft = drafts[index];
      // A spelling that does only part of the job is kept in case none does better.
      const isBest = verdict === "complete" || (verdict === "partial" && !chosen.has(draft.from));
      if (isBest) chosen.set(draft.from, draft);
      if (verdict === "complete") unsettled.delete(draft.from);
    });
    if (!unsettled.size) break;
  }
  return [...chosen.values()].flatMap(({ parts }) => parts);
}

/** The plan that puts one kind of markup on, or takes it off. */
function planMarkup(scopes: Scope[], name: string, on: boolean, value?: string): Plan {
  const applicable = scopes.filter((scope) => formatOf(scope, name)?.read(scope).length);
  // The ranges of one language are written together, since they may share a word or a line.
  const belongTogether = (a: Scope, b: Scope): boolean =>
    a.root.from === b.root.from &&
    a.dialect.name === b.dialect.name &&
    (formatOf(a, name) === sourceAsCode) === (formatOf(b, name) === sourceAsCode);
  const parts = groups(applicable, belongTogether).flatMap((group) => {
    const format = formatOf(group[0], name)!;
    const { check } = format;
    return check ? writeChecked(group, format, check, on) : format.write(group, on, value);
  });
  return planOf(scopes[0].state, parts);
}

/** Takes off one kind after the other, each from the text that the one before has left. */
function planRemoval(scopes: Scope[]): Plan {
  const [{ state }] = scopes;
  let plan = planOf(state, []);
  for (const name of removableNames(scopes[0])) {
    const current = plan.changes.empty ? scopes : preview(state, plan);
    plan = followedBy(plan, planMarkup(current, name, false));
  }
  return plan;
}

function mendFor(scope: Scope, name: string): Format["mend"] {
  return isHTMLInMarkdown(scope) ? withoutNewBlankLines : formatOf(scope, name)?.mend;
}

/** One repair can show the need for another, as when a line leaves a quote and meets a rule. */
const mendRounds = 2;

export function planCommand(scopes: Scope[], name: string, on: boolean, value?: string): Plan {
  if (name === "removeFormat") return planRemoval(scopes);
  let plan = planMarkup(scopes, name, on, value);
  const scope = scopes.find((each) => mendFor(each, name));
  if (!scope || plan.changes.empty) return plan;
  for (let round = 0; round < mendRounds; round++) {
    const [after] = preview(scope.state, plan);
    const step = planOf(after.state, mendFor(scope, name)!(scope, after, plan.changes));
    if (step.changes.empty) break;
    plan = followedBy(plan, step);
  }
  return plan;
}
