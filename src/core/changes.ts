// CodeMirror applies a change set one change at a time, and each copies the line that it is in. With
// many changes, it is faster to build the new text in one pass.
import { Text, type ChangeSet } from "@codemirror/state";

/** Up to this many changes are cheap in any text. */
const fewChanges = 100;

/** Applying one change costs about as much as copying this many lines. */
const linesPerChange = 20;

/** Whether `count` changes cost more, one at a time, than building all of `doc` anew. */
export function areDense(count: number, doc: Text): boolean {
  return count > fewChanges + doc.lines / linesPerChange;
}

/** `changes.apply(doc)`, in one pass. */
export function applyAtOnce(changes: ChangeSet, doc: Text): Text {
  const lines = [""];
  const write = (text: Text): void => {
    text.toJSON().forEach((line, index) => {
      if (index === 0) lines[lines.length - 1] += line;
      else lines.push(line);
    });
  };
  let keptFrom = 0;
  changes.iterChanges((from, to, _newFrom, _newTo, insert) => {
    write(doc.slice(keptFrom, from));
    write(insert);
    keptFrom = to;
  }, true);
  write(doc.slice(keptFrom));
  return Text.of(lines);
}
