import { isolateHistory } from "@codemirror/commands";
import { ensureSyntaxTree, syntaxTree } from "@codemirror/language";
import type { EditorState, StateCommand, Transaction } from "@codemirror/state";
import type { Tree } from "@lezer/common";
import { resolveEdits } from "./edit";
import { cover, groups } from "./extents";
import { formatOf, scopeAt } from "./language";
import type { Scope } from "./scope";
import type { MarkupEdit, MarkupName, MarkupQuery } from "./types";

/** A query reads this many characters of this many ranges, so that no selection makes it slow. */
const sampleLength = 2000;
const sampleRanges = 20;

function parsed(state: EditorState, to: number): Tree {
  return (
    ensureSyntaxTree(state, Math.min(state.doc.length, to + sampleLength), 2000) ??
    syntaxTree(state)
  );
}

function scopesOf(state: EditorState): Scope[] {
  const { ranges } = state.selection;
  const tree = parsed(state, ranges.at(-1)!.to);
  return ranges.map((range) => scopeAt(state, tree, range));
}

function clearable({ dialect: { formats } }: Scope): string[] {
  return Object.keys(formats).filter((name) => formats[name].clears);
}

type Ask = (name: string) => MarkupQuery | null;

/** Gives the function that answers queries on `scopes`, each worked out once. */
function asker(scopes: Scope[]): Ask {
  const answers = new Map<string, MarkupQuery | null>();
  const ask: Ask = (name) => {
    if (!answers.has(name)) answers.set(name, answer(name));
    return answers.get(name)!;
  };
  const answer: Ask = (name) => {
    if (name === "removeFormat") {
      const queries = clearable(scopes[0]).map(ask);
      const enabled = queries.some((query) => query!.enabled);
      return queries.length ? { status: "off", value: "", enabled } : null;
    }
    if (!scopes.some((scope) => formatOf(scope, name))) return null;
    const values = new Set<string | null>();
    for (const scope of scopes) formatOf(scope, name)?.read(scope).forEach(values.add, values);
    const enabled = !scopes[0].state.readOnly && values.size > 0;
    const lacking = values.delete(null);
    if (!values.size) return { status: "off", value: "", enabled };
    const [value] = values;
    return { status: lacking ? "mixed" : "on", value: values.size > 1 ? "" : value!, enabled };
  };
  return ask;
}

const samples = new WeakMap<EditorState, { tree: Tree; ask: Ask }>();

/** `queryMarkup` on the tree as far as it is parsed. All queries on a state share their look-ups. */
export function peekMarkup(
  state: EditorState,
  name: MarkupName,
  tree = syntaxTree(state),
): MarkupQuery | null {
  if (samples.get(state)?.tree !== tree) {
    const scopes = state.selection.ranges.slice(0, sampleRanges).map((range) => {
      const { from, to } = range;
      return scopeAt(state, tree, range).with({ from, to: Math.min(to, from + sampleLength) });
    });
    samples.set(state, { tree, ask: asker(scopes) });
  }
  return samples.get(state)!.ask(name);
}

/**
 * Whether the selection has the markup; null if its language has no such thing. Of a long
 * selection it reads the first 2,000 characters, and of many ranges the first 20.
 */
export function queryMarkup(state: EditorState, name: MarkupName): MarkupQuery | null {
  const { from } = state.selection.ranges.slice(0, sampleRanges).at(-1)!;
  return peekMarkup(state, name, parsed(state, from));
}

function editsFor(scopes: Scope[], name: string, on: boolean, value?: string): MarkupEdit[] {
  const apt = scopes.filter((scope) => formatOf(scope, name)?.read(scope).length);
  // The ranges of one language are written together, since they may share a word or a line.
  return groups(
    apt,
    (a, b) => a.root.from === b.root.from && a.dialect.name === b.dialect.name,
  ).flatMap((group) => formatOf(group[0], name)!.write(group, on, value));
}

/** The transaction that writes each of `names` in turn. */
function write(scopes: Scope[], names: string[], on: boolean, value?: string): Transaction {
  const [{ state }] = scopes;
  let changes = state.changes();
  let { selection } = state;
  for (const name of names) {
    if (!changes.empty)
      scopes = scopesOf(state.update({ changes, selection, filter: false }).state);
    const step = resolveEdits(scopes[0].state, editsFor(scopes, name, on, value));
    changes = changes.compose(scopes[0].state.changes(step.changes));
    selection = step.selection;
  }
  const annotations = isolateHistory.of("full");
  return state.update({
    changes,
    selection,
    annotations,
    scrollIntoView: true,
    userEvent: "input.markup",
  });
}

/** The range with all of the inline markup that its ends are in. */
function phraseAround(scope: Scope): Scope {
  const nodes = [...scope.path(scope.from, 1), ...scope.path(scope.to, -1)];
  return scope.with(cover([scope, ...nodes.filter((node) => scope.role(node) === "inline")]));
}

function markupCommand(name: string, wanted?: boolean, value?: string): StateCommand {
  if (name === "heading" && value !== undefined && !/^[1-6]$/.test(value)) {
    throw new RangeError(`A heading's level is 1 to 6, not "${value}"`);
  }
  return ({ state, dispatch }) => {
    const scopes = scopesOf(state);
    const query = asker(scopes)(name);
    if (!query?.enabled) return false;
    const has = query.status === "on" && (value ?? query.value) === query.value;
    if (wanted && has) return false;
    const on = wanted ?? !has;
    let transaction =
      name === "removeFormat"
        ? write(scopes, clearable(scopes[0]), false)
        : write(scopes, [name], on, value);
    if (formatOf(scopes[0], name)?.clears) {
      const isRight = (next: EditorState): boolean =>
        clearable(scopes[0]).every((each) => {
          const [before, after] = [state, next].map((at) => queryMarkup(at, each)?.status);
          return each === name ? after === (on ? "on" : "off") : before !== "on" || after === "on";
        });
      // Markers beside other markers can pair up wrongly, which around a whole phrase they do not.
      const retry = isRight(transaction.state) ? null : write(scopes.map(phraseAround), [name], on);
      if (retry && isRight(retry.state)) transaction = retry;
    }
    if (transaction.docChanged) dispatch(transaction);
    return transaction.docChanged;
  };
}

/**
 * The command that takes the markup off if all of the selection has it, and else puts it on.
 * `value` is a URL, a heading's level (by default 1) or a code block's language.
 */
export function toggleMarkup(name: MarkupName, value?: string | number): StateCommand {
  return markupCommand(name, undefined, value?.toString());
}

/** The command that puts the markup on, or takes it off. It is false if there is nothing to do. */
export function setMarkup(name: MarkupName, on: boolean, value?: string | number): StateCommand {
  return markupCommand(name, on, value?.toString());
}

export function scopeAtPoint(state: EditorState, from: number): Scope {
  return scopeAt(state, parsed(state, from), { from, to: from });
}
