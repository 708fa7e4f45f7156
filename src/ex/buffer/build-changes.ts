// Reads a buffer's lines from top to bottom, to find how they differ from the document.
import { Text, type ChangeSet } from "@codemirror/state";
import { areDense } from "../../core/changes";
import { knowResult } from "../../core/internals";
import { asPart, isCheckpoint, type Work } from "../work";
import { ChangeWriter } from "./change-writer";
import { runsInOrder, type Line } from "./line";
import type { LineTree } from "./line-tree";
import type { Original } from "./original";

function writeEditedLine(writer: ChangeWriter, { text, kept }: Line): void {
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
    writeEditedLine(writer, node);
    return node.text.length + 1;
  }
  if (!block) {
    const from = original.start(origin);
    const to = original.start(origin + count);
    writer.keep(from, to);
    return to - from;
  }
  let length = 0;
  for (let index = 0; index < count; index++) {
    const text = original.textIn(node, index);
    writer.writeLine(text);
    length += text.length + 1;
  }
  return length;
}

/** Gives the nodes in order. */
function* writeAll(writer: ChangeWriter, tree: LineTree, original: Original): Work<Line[]> {
  const nodes: Line[] = [];
  const next = tree.reader();
  let offset = 0;
  let linesDone = 0;
  for (let node = next(); node; node = next()) {
    if (isCheckpoint(nodes.length)) yield linesDone / tree.count;
    node.from = offset;
    offset += writeNode(writer, original, node);
    linesDone += node.count;
    nodes.push(node);
  }
  return nodes;
}

function* allTexts(nodes: Line[], count: number, original: Original): Work<string[]> {
  const texts: string[] = [];
  for (const node of nodes) {
    for (let index = 0; index < node.count; index++) {
      if (isCheckpoint(texts.length)) yield texts.length / count;
      texts.push(original.textIn(node, index));
    }
  }
  return texts;
}

/** The changes that turn the document into the lines of `tree`. Sets `from` in each node. */
export function* buildChanges(
  tree: LineTree,
  original: Original,
  hasFinalBreak: boolean,
): Work<ChangeSet> {
  const { doc } = original;
  const writer = new ChangeWriter(doc);
  const nodes = yield* asPart(0, 0.6, writeAll(writer, tree, original));
  if (!hasFinalBreak) writer.dropFinalBreak();
  yield 0.6;
  const changes = writer.finish();
  if (areDense(writer.count, doc)) {
    const texts = yield* asPart(0.7, 0.9, allTexts(nodes, tree.count, original));
    if (hasFinalBreak) texts.push("");
    yield 0.9;
    knowResult(changes, doc, Text.of(texts));
  }
  yield 1;
  return changes;
}
