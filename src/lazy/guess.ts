// Rough answers about the cursor's place, for the time before the markup queries have arrived.
import { language, syntaxTree } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";

function nodesAroundCursor(state: EditorState): SyntaxNode[] {
  const innermost = syntaxTree(state).resolveInner(state.selection.main.from, -1);
  const nodes: SyntaxNode[] = [];
  for (let node: SyntaxNode | null = innermost; node; node = node.parent) nodes.push(node);
  return nodes;
}

function cursorLine({ doc, selection }: EditorState): string {
  return doc.lineAt(selection.main.head).text;
}

export function seemsMarkdown(state: EditorState): boolean {
  return nodesAroundCursor(state).some(({ type }) => type.name === "Document" && type.is("Block"));
}

export function seemsToHaveMarkup(state: EditorState, name: string): boolean {
  if (seemsMarkdown(state) || state.facet(language)?.name === "html") return true;
  const hostFormats = state.languageDataAt<object>("markup", state.selection.main.from);
  return hostFormats.some((formats) => name in formats);
}

export function seemsInTable(state: EditorState): boolean {
  return cursorLine(state).includes("|") && seemsMarkdown(state);
}

export function seemsInList(state: EditorState): boolean {
  const startsItem = /^[\s>]*([-+*]|\d+[.)])\s/.test(cursorLine(state));
  const isInItem = startsItem || nodesAroundCursor(state).some(({ name }) => name === "ListItem");
  return isInItem && seemsMarkdown(state);
}

export function seemsInTask(state: EditorState): boolean {
  return /\[[ xX]\]/.test(cursorLine(state)) && seemsInList(state);
}
