// The markup commands. Each makes one plan of the edits for all selection ranges, and takes the plan
// through the host's filters.
import type { EditorState, StateCommand } from "@codemirror/state";
import { formatOf } from "./language";
import { planWithItemFilled } from "./markdown/empty-item";
import { planCommand, planOf, scopesOf } from "./plan";
import { throughFilters, type Plan } from "./protected";
import { Queries } from "./query";
import type { Scope } from "./scope";
import type { MarkupName } from "./types";
import { toggleWhileTyping, withOpenedPairs } from "./typing/toggle";

/** The plan for a command. It is empty if there is nothing to do. */
function planFor(scopes: Scope[], name: string, wanted: boolean | "toggle", value?: string): Plan {
  const query = new Queries(scopes).get(name);
  const hasIt = query?.status === "on" && (value === undefined || value === query.value);
  const on = wanted === "toggle" ? !hasIt : wanted;
  if (!query?.enabled || (on && hasIt)) return planOf(scopes[0].state, []);
  return planCommand(scopes, name, on, value);
}

function markupCommand(name: string, wanted: boolean | "toggle", value?: string): StateCommand {
  if (name === "heading" && value !== undefined && !/^[1-6]$/.test(value)) {
    throw new RangeError(`A heading's level is 1 to 6, not "${value}"`);
  }
  return ({ state, dispatch }) => {
    const scopes = scopesOf(state);
    const step = wanted === "toggle" && !state.readOnly && toggleWhileTyping(scopes, name);
    if (step) {
      dispatch(step);
      return true;
    }
    const planner = (current: EditorState): Plan =>
      planFor(current === state ? scopes : scopesOf(current), name, wanted, value);
    const isBlock = formatOf(scopes[0], name)?.mend !== undefined;
    const plan = isBlock ? planWithItemFilled(state, planner) : planner(state);
    if (plan.changes.empty) return false;
    const transaction = throughFilters(state, withOpenedPairs(scopes, name, plan));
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
