import { language, type Language } from "@codemirror/language";
import { Decoration, type DecorationSet } from "@codemirror/view";
import { perEditor, type Editor } from "../../core/editor";
import { install } from "../../core/install";
import type { Revision } from "../../core/log";
import { configOf, stateOf } from "../../core/pending";
import { trackerOf, tracking } from "../../core/tracker";
import { Item } from "./item";
import { lineNodes } from "./lines";
import { marksField } from "./marks";
import { PAST_WIDGETS } from "./pieces";
import { syntaxNodes } from "./syntax";

/** A tree of lines, marks and widgets, or the language's syntax tree. */
export type TreeKind = "lines" | "syntax";

/** All that a tree is made from. */
export interface Version {
  kind: TreeKind;
  revision: Revision;
  /** The marks of a lines tree, or the language of a syntax tree. */
  source: DecorationSet | Language | null;
}

/** The latest root of each kind. It is held weakly, as a version holds the log of all edits after it. */
const latestOf = perEditor(() => new Map<TreeKind, WeakRef<Item>>());

/** The pending marks and widgets. */
export function marksOf(editor: Editor): DecorationSet {
  const hasMarks = configOf(editor).field(marksField, false)?.size;
  return hasMarks ? stateOf(editor).field(marksField) : Decoration.none;
}

/** The root of the editor's tree as it is now. */
export function rootOf(editor: Editor, kind: TreeKind): Item {
  if (kind !== "lines" && kind !== "syntax") {
    throw new RangeError(`A tree is "lines" or "syntax", not "${kind}"`);
  }
  install(editor, tracking);
  const { head: revision, doc } = trackerOf(editor);
  const marks = kind === "lines" ? marksOf(editor) : undefined;
  const source = marks ?? configOf(editor).facet(language);
  const latest = latestOf(editor).get(kind)?.deref();
  const version = latest?.tree.version;
  if (latest && version?.revision === revision && version.source === source) return latest;

  const children = marks ? lineNodes(doc, marks) : syntaxNodes(stateOf(editor));
  const root = new Item(
    { editor, doc, version: { kind, revision, source } },
    {
      type: "rootElement",
      name: "document",
      start: 0,
      end: doc.length + PAST_WIDGETS,
      children: () => children,
    },
  );
  latestOf(editor).set(kind, new WeakRef(root));
  return root;
}
