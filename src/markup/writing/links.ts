// Editing a link that is there, and stepping through one that is being written.
//
//     [‸]()    typing, Tab    [text](‸)    typing, Tab    [text](url)‸
import { StateEffect, StateField, type EditorState, type StateCommand } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import type { Extent } from "../../core/edits";
import { wrapped } from "../extents";
import { elementsAround } from "../html/nodes";
import { parsedTree, scopeAt } from "../language";
import { isOwnLabel, normalLabel } from "../markdown/atoms";
import { named } from "../markdown/nodes";
import { queryMarkup } from "../query";
import type { Scope } from "../scope";
import type { Target } from "./command";

/** The two things to fill in: `[text](url)`. */
interface LinkFields {
  text: Extent;
  url: Extent;
  /** Where the link ends. */
  end: number;
}

/** Says that the link which ends at a position is being written. */
const openLink = StateEffect.define<number>({ map: (end, changes) => changes.mapPos(end, -1) });

/** The end of the link that is being written, until the cursor leaves its line or passes it. */
export const openLinkField = StateField.define<number | null>({
  create: () => null,
  update(previous, transaction) {
    const opened = transaction.effects.find((effect) => effect.is(openLink));
    if (opened) return opened.value;
    const { newDoc, newSelection, changes } = transaction;
    const { head } = newSelection.main;
    if (transaction.isUserEvent("input.markup")) {
      if (newDoc.sliceString(Math.max(0, head - 2), head + 1) === "]()") return head + 1;
    }
    if (previous === null) return null;
    const end = changes.mapPos(previous, -1);
    return head < end && head >= newDoc.lineAt(end).from ? end : null;
  },
});

function mainScope(state: EditorState): Scope {
  const { main } = state.selection;
  return scopeAt(state, parsedTree(state, main.to), main);
}

/** A destination without its angle brackets, or an attribute's value without its quotes. */
function bare(scope: Scope, { from, to }: Extent): Extent {
  return /^["'<]/.test(scope.text(from, from + 1)) ? { from: from + 1, to: to - 1 } : { from, to };
}

/** Undefined unless `node` has its URL in parentheses. */
function fieldsOf(scope: Scope, node: SyntaxNode): LinkFields | undefined {
  const [, , parenthesis] = node.getChildren("LinkMark");
  if (!parenthesis) return undefined;
  const { start, end } = wrapped(node);
  const written = node.getChildren("URL").find(({ from }) => from > end);
  const url = written ? bare(scope, written) : { from: parenthesis.to, to: parenthesis.to };
  return { text: { from: start, to: end }, url, end: node.to };
}

/** The URL in the definition that `[text][label]`, `[label][]` or `[label]` refers to. */
function definedURL({ state }: Scope, link: SyntaxNode): SyntaxNode | undefined {
  const labelOf = (node: SyntaxNode): string => {
    const label = node.getChild("LinkLabel");
    return label ? normalLabel(state.sliceDoc(label.from + 1, label.to - 1)) : "";
  };
  const { start, end } = wrapped(link);
  const wanted = labelOf(link) || normalLabel(state.sliceDoc(start, end));
  let url: SyntaxNode | undefined;
  parsedTree(state, state.doc.length).iterate({
    enter({ name, node, type }) {
      if (name === "LinkReference" && labelOf(node) === wanted) {
        url ??= node.getChild("URL") ?? undefined;
      }
      return !url && !type.is("LeafBlock");
    },
  });
  return url;
}

/** The runs of a selection, and for one that is all syntax, such as a URL, the nodes around that. */
function nodesIn(scope: Scope): SyntaxNode[] {
  return [...scope.point(scope.from).path, ...scope.leaves.flatMap(({ path }) => path)];
}

function hrefIn(scope: Scope): Extent | undefined {
  const [anchor] = scope.leaves.flatMap((run) => elementsAround(scope, run, ["a"]));
  const isHref = (node: SyntaxNode): boolean =>
    scope.source(node.getChild("AttributeName")).toLowerCase() === "href";
  const value = anchor?.firstChild!.getChildren("Attribute").find(isHref)?.lastChild;
  return value?.name.endsWith("Value") ? bare(scope, value) : undefined;
}

function goTo({ state, dispatch }: Target, { from, to }: Extent, linkEnd?: number): true {
  dispatch(
    state.update({
      selection: { anchor: from, head: to },
      effects: linkEnd === undefined ? [] : openLink.of(linkEnd),
      scrollIntoView: true,
      userEvent: "select",
    }),
  );
  return true;
}

/**
 * Selects the URL of the link at the cursor, or that of its definition, for typing to replace.
 * False outside a link, and when the cursor is waiting for the URL already.
 */
export const editLink: StateCommand = (target) => {
  const { state } = target;
  if (state.readOnly) return false;
  const scope = mainScope(state);
  // A query does not look for definitions, so it takes `[label]` for text.
  const isInOwnLabel = scope
    .path(scope.from, 1)
    .some((node) => scope.to <= node.to && isOwnLabel(scope, node));
  if (!isInOwnLabel && queryMarkup(state, "link")?.status !== "on") return false;
  if (scope.dialect.name === "html") {
    const href = hrefIn(scope);
    return href !== undefined && href.to > href.from && goTo(target, href);
  }
  const isInSelection = ({ from, to }: Extent): boolean =>
    scope.from === scope.to || (from < scope.to && to > scope.from);
  const link = nodesIn(scope).filter(named("Link", "Autolink")).find(isInSelection);
  if (!link) return false;
  if (link.name === "Autolink") return goTo(target, bare(scope, link));
  const fields = fieldsOf(scope, link);
  if (!fields) {
    const url = definedURL(scope, link);
    return goTo(target, url ? bare(scope, url) : (link.getChild("LinkLabel") ?? link));
  }
  const { text, url, end } = fields;
  const isWaiting = url.from === url.to && (scope.from === url.from || text.from === text.to);
  return !isWaiting && goTo(target, url, end);
};

/** The link or image around the selection, if it has no URL yet or was opened for editing. */
export function linkBeingWritten(state: EditorState): LinkFields | undefined {
  const scope = mainScope(state);
  if (scope.dialect.name !== "markdown") return undefined;
  const openEnd = state.field(openLinkField, false);
  return scope
    .path(scope.from, 1)
    .filter(named("Link", "Image"))
    .filter(({ from, to }) => from < scope.from && scope.to < to)
    .map((node) => fieldsOf(scope, node))
    .find((fields) => fields && (fields.url.from === fields.url.to || fields.end === openEnd));
}

/** Goes from the text of a link that is being written to its URL, and from there past its end. */
export const nextLinkField: StateCommand = (target) => {
  const link = linkBeingWritten(target.state);
  if (!link) return false;
  const { text, url, end } = link;
  const isInText = target.state.selection.main.to <= text.to;
  return isInText ? goTo(target, url, end) : goTo(target, { from: end, to: end });
};

/** Goes from the URL of a link that is being written back to its text. */
export const previousLinkField: StateCommand = (target) => {
  const link = linkBeingWritten(target.state);
  if (!link || target.state.selection.main.to <= link.text.to) return false;
  return goTo(target, link.text, link.end);
};
