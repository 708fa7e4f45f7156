// The markup commands. Each asks the formats of the selection's languages for edits, makes one plan
// of those, and takes the plan through the host's filters.
import type { EditorState, StateCommand } from "@codemirror/state";
import type { Extent } from "../core/edits";
import { trial } from "../core/trial";
import { resolveEdits } from "./edit";
import { cover, groups } from "./extents";
import { formatOf, parsedTree, scopeAt } from "./language";
import { throughFilters, type Plan } from "./protected";
import { Queries, queryMarkup, removableNames } from "./query";
import type { Part, Scope } from "./scope";
import type { MarkupName } from "./types";

function scopesOf(state: EditorState): Scope[] {
  const { ranges } = state.selection;
  const tree = parsedTree(state, ranges.at(-1)!.to);
  return ranges.map((range) => scopeAt(state, tree, range));
}

function partsFor(scopes: Scope[], name: string, on: boolean, value?: string): Part[] {
  const applicable = scopes.filter((scope) => formatOf(scope, name)?.read(scope).length);
  // The ranges of one language are written together, since they may share a word or a line.
  const inSameLanguage = (a: Scope, b: Scope): boolean =>
    a.root.from === b.root.from && a.dialect.name === b.dialect.name;
  return groups(applicable, inSameLanguage)
    .flatMap((group) => formatOf(group[0], name)!.write(group, on, value))
    .filter((part) => part.length);
}

function extentOf(part: Part): Extent {
  return cover(part.map(({ from, to = from }) => ({ from, to })));
}

/** The plan that puts one kind of markup on, or takes it off. */
function planMarkup(scopes: Scope[], name: string, on: boolean, value?: string): Plan {
  const [{ state }] = scopes;
  const parts = partsFor(scopes, name, on, value);
  const { changes, selection } = resolveEdits(state, parts.flat());
  return { changes: state.changes(changes), selection, parts: parts.map(extentOf) };
}

/** The state that a plan would lead to. The host's filters are not asked. */
function preview(state: EditorState, { changes, selection }: Plan): EditorState {
  return state.update({ changes, selection, filter: false, annotations: trial.of(true) }).state;
}

/** Takes off one kind after the other, each from the text that the one before has left. */
function planRemoval(scopes: Scope[]): Plan {
  const [{ state }] = scopes;
  let plan: Plan = { changes: state.changes(), selection: state.selection, parts: [] };
  for (const name of removableNames(scopes[0])) {
    const current = plan.changes.empty ? scopes : scopesOf(preview(state, plan));
    const step = planMarkup(current, name, false);
    const back = plan.changes.invertedDesc;
    const parts = step.parts.map(({ from, to }) => ({
      from: back.mapPos(from, -1),
      to: back.mapPos(to, 1),
    }));
    plan = {
      changes: plan.changes.compose(step.changes),
      selection: step.selection,
      parts: plan.parts.concat(parts),
    };
  }
  return plan;
}

/** The range with all of the inline markup that its ends are in. */
function phraseAround(scope: Scope): Scope {
  const nodes = [...scope.path(scope.from, 1), ...scope.path(scope.to, -1)];
  return scope.with(cover([scope, ...nodes.filter((node) => scope.role(node) === "inline")]));
}

/**
 * `planMarkup` for bold and its kind. Markers beside other markers can pair up wrongly, so the
 * result is parsed. If it is wrong, the whole phrase is tried, around which they cannot.
 */
function planEmphasis(scopes: Scope[], name: string, on: boolean, value?: string): Plan {
  const [{ state }] = scopes;
  const others = removableNames(scopes[0]).filter((other) => other !== name);
  const othersThatAreOn = others.filter((other) => queryMarkup(state, other)?.status === "on");
  const parsesAsMeant = (plan: Plan): boolean => {
    const after = preview(state, plan);
    const statusOf = (each: string): string | undefined => queryMarkup(after, each)?.status;
    const keepsOthers = othersThatAreOn.every((other) => statusOf(other) === "on");
    return keepsOthers && statusOf(name) === (on ? "on" : "off");
  };
  const plan = planMarkup(scopes, name, on, value);
  if (parsesAsMeant(plan)) return plan;
  const wider = planMarkup(scopes.map(phraseAround), name, on);
  return parsesAsMeant(wider) ? wider : plan;
}

function planCommand(scopes: Scope[], name: string, on: boolean, value?: string): Plan {
  if (name === "removeFormat") return planRemoval(scopes);
  if (formatOf(scopes[0], name)?.removable) return planEmphasis(scopes, name, on, value);
  return planMarkup(scopes, name, on, value);
}

function markupCommand(name: string, wanted: boolean | "toggle", value?: string): StateCommand {
  if (name === "heading" && value !== undefined && !/^[1-6]$/.test(value)) {
    throw new RangeError(`A heading's level is 1 to 6, not "${value}"`);
  }
  return ({ state, dispatch }) => {
    const scopes = scopesOf(state);
    const query = new Queries(scopes).get(name);
    if (!query?.enabled) return false;
    const hasIt = query.status === "on" && (value === undefined || value === query.value);
    const on = wanted === "toggle" ? !hasIt : wanted;
    if (on && hasIt) return false;
    const transaction = throughFilters(state, planCommand(scopes, name, on, value));
    if (!transaction) return false;
    dispatch(transaction);
    return true;
  };
}

/**
 * The command that takes the markup off if all of the selection has it, and else puts it on.
 * `value` is a URL, a heading's level (by default 1) or a code block's language.
 */
export function toggleMarkup(name: MarkupName, value?: string | number): StateCommand {
  return markupCommand(name, "toggle", value?.toString());
}

/** The command that puts the markup on, or takes it off. It is false if there is nothing to do. */
export function setMarkup(name: MarkupName, on: boolean, value?: string | number): StateCommand {
  return markupCommand(name, on, value?.toString());
}
