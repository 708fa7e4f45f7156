// CodeMirror applies a change set one change at a time, and each copies the line that it is in.
import { ChangeSet, Text } from "@codemirror/state";

/** Has `changes` give `after` for `before`, without working it out again. */
export function knowResult(changes: ChangeSet, before: Text, after: Text): void {
  Object.defineProperty(changes, "apply", {
    value: (doc: Text) => (doc === before ? after : ChangeSet.prototype.apply.call(changes, doc)),
  });
}

/** Whether `count` changes cost more, one at a time, than building all of `doc` anew. */
export function areDense(count: number, doc: Text): boolean {
  return count > 100 + doc.lines / 20;
}

/** `changes.apply(doc)`, in one pass. */
export function applyAtOnce(changes: ChangeSet, doc: Text): Text {
  const lines = [""];
  const write = (text: Text): void => {
    text.toJSON().forEach((line, index) => {
      if (index) lines.push(line);
      else lines[lines.length - 1] += line;
    });
  };
  let kept = 0;
  changes.iterChanges((from, to, _newFrom, _newTo, insert) => {
    write(doc.slice(kept, from));
    write(insert);
    kept = to;
  }, true);
  write(doc.slice(kept));
  return Text.of(lines);
}
