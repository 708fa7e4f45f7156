import type { Text } from "@codemirror/state";
import type { DecorationSet } from "@codemirror/view";
import { clip, nest, PAST_WIDGETS, survey } from "./pieces";
import type { Children, Shape } from "./shape";

/** The children of the `"lines"` tree's root. */
export function lineNodes(doc: Text, marks: DecorationSet): Children {
  const childrenOfLine = ({ start, end }: Shape): Shape[] => {
    const to = Math.floor(end);
    const { pieces, pastWidgets } = survey(marks, start, to);
    return nest(start, end, clip(pieces, start, pastWidgets(to)));
  };
  return {
    length: doc.lines,
    indexAt: (offset) => doc.lineAt(offset).number - 1,
    at(index) {
      if (index >= doc.lines) return undefined;
      const { from, to } = doc.line(index + 1);
      return {
        type: "containerElement",
        name: "line",
        start: from,
        end: to + PAST_WIDGETS,
        children: childrenOfLine,
      };
    },
  };
}
