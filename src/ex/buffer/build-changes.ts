// Reads a buffer's lines from top to bottom, to find how they differ from the document.
import { Text, type ChangeSet } from "@codemirror/state";
import { areDense } from "../../core/changes";
import { knowResult } from "../../core/internals";
import type { Work } from "../work";
import { ChangeWriter, type Change } from "./change-writer";
import { runsInOrder, type KeptRun, type Line } from "./line";
import type { LineTree } from "./line-tree";
import type { Original } from "./original";

function writeEditedLine(writer: ChangeWriter, text: string, kept: KeptRun | null): void {
  if (!kept) return writer.writeLine(text);
  let column = 0;
  for (const run of runsInOrder(kept)) {
    writer.write(text.slice(column, run.column));
    writer.keep(run.offset, run.offset + run.length);
    column = run.column + run.length;
  }
  const keepsBreak = column > text.length;
  if (!keepsBreak) writer.writeLine(text.slice(column));
}

/** Writes a node's lines, and gives their length, breaks included. */
function writeNode(writer: ChangeWriter, original: Original, node: Line): number {
  const { origin, count, block } = node;
  if (!origin) {
    writeEditedLine(writer, node.text, node.kept);
    return node.text.length + 1;
  }
  if (!block) {
    const from = original.start(origin);
    const to = original.start(origin + count);
    writer.keep(from, to);
    return to - from;
  }
  const wholeLength = count === block.texts.length ? block.writeAll(writer) : undefined;
  if (wholeLength !== undefined) return wholeLength;
  let length = 0;
  for (let index = origin - 1; index < origin - 1 + count; index++) {
    writeEditedLine(writer, block.texts[index], block.keptIn(index));
    length += block.texts[index].length + 1;
  }
  return length;
}

/**
 * The changes that turn the document into the lines of `tree`. Sets `from` in each node. If there were
 * many edits, the new text is put together on the way, which CodeMirror would be slow to do.
 */
export function* buildChanges(
  tree: LineTree,
  original: Original,
  { hasFinalBreak, editCount }: { hasFinalBreak: boolean; editCount: number },
): Work<ChangeSet> {
  const { doc } = original;
  const writer = new ChangeWriter(doc);
  const lineCount = tree.count + (hasFinalBreak ? 1 : 0);
  const texts = areDense(editCount, doc) ? new Array<string>(lineCount) : undefined;
  let linesWritten = 0;
  let offset = 0;
  yield* tree.walk((node) => {
    node.from = offset;
    offset += writeNode(writer, original, node);
    for (let index = 0; texts && index < node.count; index++) {
      texts[linesWritten++] = original.textIn(node, index);
    }
  });
  if (!hasFinalBreak) writer.dropFinalBreak();
  if (!texts || !areDense(writer.count, doc)) return writer.finish();
  if (hasFinalBreak) texts[linesWritten] = "";
  yield 1;
  const result = Text.of(texts);
  // CodeMirror makes a change set in one go, so that is left for last, to be part of the dispatch.
  yield 1;
  const changes = writer.finish();
  knowResult(changes, doc, result);
  return changes;
}

/** The same changes as a list, which unlike a change set can be made in steps. */
export function* listChanges(
  tree: LineTree,
  original: Original,
  hasFinalBreak: boolean,
): Work<Change[]> {
  const writer = new ChangeWriter(original.doc);
  yield* tree.walk((node) => writeNode(writer, original, node));
  if (!hasFinalBreak) writer.dropFinalBreak();
  return writer.finishList();
}
