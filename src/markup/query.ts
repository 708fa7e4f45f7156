// Whether the selection has some markup.
import type { EditorState } from "@codemirror/state";
import { syntaxTree } from "@codemirror/language";
import type { Tree } from "@lezer/common";
import { formatOf, parsedTree, scopeAt } from "./language";
import type { Scope } from "./scope";
import type { MarkupName, MarkupQuery } from "./types";
import { typingStatus } from "./typing/state";

/** A query reads this many characters of this many ranges, so that no selection makes it slow. */
const sampleLength = 2000;
const sampleRanges = 20;

/** The names of the markup that "remove formatting" takes off. */
export function removableNames({ dialect: { formats } }: Scope): string[] {
  return Object.keys(formats).filter((name) => formats[name].removable);
}

/** Answers queries on some ranges, and works out each answer once. */
export class Queries {
  readonly #scopes: readonly Scope[];
  readonly #answers = new Map<string, MarkupQuery | null>();

  constructor(scopes: readonly Scope[]) {
    this.#scopes = scopes;
  }

  /** Null if the languages of the ranges have no such markup. */
  get(name: string): MarkupQuery | null {
    if (!this.#answers.has(name)) {
      this.#answers.set(name, name === "removeFormat" ? this.#readRemovable() : this.#read(name));
    }
    return this.#answers.get(name)!;
  }

  #readRemovable(): MarkupQuery | null {
    const names = removableNames(this.#scopes[0]);
    if (!names.length) return null;
    return { status: "off", value: "", enabled: names.some((name) => this.get(name)!.enabled) };
  }

  #read(name: string): MarkupQuery | null {
    const scopes = this.#scopes.filter((scope) => formatOf(scope, name));
    if (!scopes.length) return null;
    const parts = scopes.flatMap((scope) => formatOf(scope, name)!.read(scope));
    const enabled = !scopes[0].state.readOnly && parts.length > 0;
    const values = [...new Set(parts.filter((value) => value !== null))];
    if (!values.length) return { status: "off", value: "", enabled };
    const status = parts.includes(null) ? "mixed" : "on";
    return { status, value: values.length === 1 ? values[0] : "", enabled };
  }
}

interface Sample {
  tree: Tree;
  scopes: Scope[];
  queries: Queries;
}

const samples = new WeakMap<EditorState, Sample>();

function sampleOf(state: EditorState, tree: Tree): Sample {
  if (samples.get(state)?.tree !== tree) {
    const scopes = state.selection.ranges.slice(0, sampleRanges).map((range) => {
      const { from, to } = range;
      return scopeAt(state, tree, range).with({ from, to: Math.min(to, from + sampleLength) });
    });
    samples.set(state, { tree, scopes, queries: new Queries(scopes) });
  }
  return samples.get(state)!;
}

/** `queryMarkup` on the tree as far as it is parsed. All queries on a state share their look-ups. */
export function peekMarkup(
  state: EditorState,
  name: MarkupName,
  tree = syntaxTree(state),
): MarkupQuery | null {
  const query = sampleOf(state, tree).queries.get(name);
  const status = query && typingStatus(state, name);
  return status ? { status, value: "", enabled: !state.readOnly } : query;
}

/** The first range, as `peekMarkup` reads it. */
export function peekScope(state: EditorState): Scope {
  return sampleOf(state, syntaxTree(state)).scopes[0];
}

/**
 * Whether the selection has the markup; null if its language has no such thing. Of a long
 * selection it reads the first 2,000 characters, and of many ranges the first 20.
 */
export function queryMarkup(state: EditorState, name: MarkupName): MarkupQuery | null {
  const { from } = state.selection.ranges.slice(0, sampleRanges).at(-1)!;
  return peekMarkup(state, name, parsedTree(state, from));
}
