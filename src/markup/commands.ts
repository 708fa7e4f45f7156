// The markup commands. Each makes one plan of the edits for all selection ranges, and takes the plan
// through the host's filters.
import type { StateCommand } from "@codemirror/state";
import { planCommand, scopesOf } from "./plan";
import { throughFilters } from "./protected";
import { Queries } from "./query";
import type { MarkupName } from "./types";
import { toggleWhileTyping, withOpenedPairs } from "./typing";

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
    const query = new Queries(scopes).get(name);
    if (!query?.enabled) return false;
    const hasIt = query.status === "on" && (value === undefined || value === query.value);
    const on = wanted === "toggle" ? !hasIt : wanted;
    if (on && hasIt) return false;
    const plan = planCommand(scopes, name, on, value);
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
