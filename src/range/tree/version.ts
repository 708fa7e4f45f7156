import { language, type Language } from "@codemirror/language";
import { Decoration, type DecorationSet } from "@codemirror/view";
import { perEditor, type Editor } from "../../core/editor";
import { install } from "../../core/install";
import type { Revision } from "../../core/log";
import { configOf, stateOf } from "../../core/pending";
import { trackerOf, tracking } from "../../core/tracker";
import { Item } from "./item";
import { lineNodes } from "./lines";
import { marksField, PAST_WIDGETS } from "./marks";
import { syntaxNodes } from "./syntax";

/** A tree of lines, marks and widgets, or the language's syntax tree. */
export type TreeKind = "lines" | "syntax";

/** All that a tree is made from. */
export interface Version {
  kind: TreeKind;
  revision: Revision;
  source: DecorationSet | Language | null;
}

/** Held weakly, as a version holds the log of all edits after it. */
const latestOf = perEditor(() => new Map<TreeKind, WeakRef<Item>>());

/** The pending marks and widgets. */
export function marksOf(editor: Editor): DecorationSet {
  const any = configOf(editor).field(marksField, false)?.size;
  return any ? stateOf(editor).field(marksField) : Decoration.none;
}

/** The root of the editor's tree as it is now. */
export function rootOf(editor: Editor, kind: TreeKind): Item {
  if (kind !== "lines" && kind !== "syntax") {
    throw new RangeError(`A tree is "lines" or "syntax", not "${kind}"`);
  }
  install(editor, tracking);
  const { head: revision, doc } = trackerOf(editor);
  const marks = kind === "lines" && marksOf(editor);
  const source = marks || configOf(editor).facet(language);
  const latest = latestOf(editor);
  let root = latest.get(kind)?.deref();
  const known = root?.tree.version;
  if (!root || known?.revision !== revision || known.source !== source) {
    const children = marks ? lineNodes(doc, marks) : syntaxNodes(stateOf(editor));
    root = new Item(
      { editor, doc, version: { kind, revision, source } },
      {
        type: "rootElement",
        name: "document",
        start: 0,
        end: doc.length + PAST_WIDGETS,
        children: () => children,
      },
    );
    latest.set(kind, new WeakRef(root));
  }
  return root;
}
