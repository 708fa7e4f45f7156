// The commands that change only blanks.
import { indentOf } from "../../core/text";
import { indentWidth, tabsize, textwidth } from "../../options/builtin/editing";
import type { Edit } from "../buffer/buffer";
import { columnAfter } from "../columns";
import { checkLimit, maxColumns } from "../limits";
import { command, type Command, type Invocation } from "../run/command";
import type { Context } from "../run/context";
import { blanks, reindent, respace } from "../run/line-edits";
import type { Steps } from "../run/steps";
import type { Scanner } from "../syntax/scanner";
import { editEachLine } from "./region";

const defaultWidth = 80;

type Wording = Pick<Command, "title" | "synonyms" | "description" | "examples">;

function shift(sign: ">" | "<", direction: 1 | -1, wording: Wording): Command {
  const moreSigns = new RegExp(`${sign}*`, "y");
  return command({
    ...wording,
    name: sign,
    usage: "[count]",
    defaultRange: "line",
    takesCount: true,
    takesPrintFlags: true,
    edits: "replacements",
    parse: (parser) => 1 + parser.token(moreSigns).length,
    *run(context, invocation) {
      const { cursor, report, state } = context;
      const change = direction * invocation.argument * indentWidth(state);
      yield* editEachLine(context, invocation, (text, number) => {
        const indent = indentOf(text);
        const width = columnAfter(0, indent, state.tabSize) + change;
        const edits = text ? reindent(state, indent, width) : [];
        report.countEdits(direction > 0 ? "indented" : "unindented", number, edits);
        return edits;
      });
      cursor.moveTo(invocation.last);
      context.marks.encloseWhole(invocation.first, invocation.last);
    },
  });
}

function parseWidth(scanner: Scanner): number {
  const width = scanner.number() ?? 0;
  checkLimit(width, maxColumns, "Past the limit of $1 columns");
  return width;
}

/** Indents each line that has text as `place` says, given that text and the columns left beside it. */
function align(
  context: Context,
  invocation: Invocation<number>,
  place: (room: number, body: string, width: number) => number,
): Steps {
  const { state } = context;
  const width = invocation.argument || textwidth.get(state) || defaultWidth;
  return editEachLine(context, invocation, (text) => {
    const indent = indentOf(text);
    const body = text.trimEnd().slice(indent.length);
    if (!body) return [];
    const start = columnAfter(0, indent, state.tabSize);
    const room = width - (columnAfter(start, body, state.tabSize) - start);
    return reindent(state, indent, place(room, body, width));
  });
}

function alignRight(context: Context, invocation: Invocation<number>): Steps {
  const { tabSize } = context.state;
  return align(context, invocation, (room, body, width) => {
    // How wide a tab is depends on the indentation.
    let column = body.includes("\t") && room > 0 ? Math.min(width, room + tabSize) : room;
    while (column > 0 && columnAfter(column, body, tabSize) > width) column--;
    return column;
  });
}

function* retab(context: Context, invocation: Invocation<number>): Steps {
  const { state } = context;
  const { bang: redoesSpaces, argument: newTabSize } = invocation;
  // This comes first, since it refuses a size that is out of range.
  const setTabSize = newTabSize ? tabsize.set(newTabSize) : undefined;
  yield* editEachLine(context, invocation, (text) => {
    const edits: Edit[] = [];
    let column = 0;
    for (const match of text.matchAll(/[ \t]+|[^ \t]+/g)) {
      const [run] = match;
      const from = column;
      column = columnAfter(from, run, state.tabSize);
      const hasTab = run.includes("\t");
      if (!hasTab && !(redoesSpaces && run.startsWith(" "))) continue;
      const replacement = blanks(state, from, column, newTabSize || state.tabSize);
      if (hasTab || replacement.length < run.length) {
        edits.push(...respace(match.index, run, replacement));
      }
    }
    return edits;
  });
  if (setTabSize) context.addEffects(setTabSize);
}

function expand(context: Context, invocation: Invocation): Steps {
  const { tabSize } = context.state;
  return editEachLine(context, invocation, (text) => {
    const edits: Edit[] = [];
    let column = 0;
    for (const { index } of text.matchAll(/\t/g)) {
      const start = columnAfter(column, text.slice(edits.at(-1)?.to ?? 0, index), tabSize);
      column = columnAfter(start, "\t", tabSize);
      edits.push({ from: index, to: index + 1, insert: " ".repeat(column - start) });
    }
    return edits;
  });
}

function unexpand(context: Context, invocation: Invocation): Steps {
  const { tabSize } = context.state;
  return editEachLine(context, invocation, (text) => {
    const indent = indentOf(text);
    const width = columnAfter(0, indent, tabSize);
    const tabs = "\t".repeat(Math.floor(width / tabSize));
    return respace(0, indent, tabs + " ".repeat(width % tabSize));
  });
}

const aligning = {
  usage: "[width]",
  defaultRange: "line",
  edits: "replacements",
  parse: parseWidth,
} as const;

export const layoutCommands = [
  shift(">", 1, {
    title: "Indent lines",
    synonyms: ["shift", "right"],
    description: "Indent lines, by a level for each >",
    examples: { "1,3>": "Indent lines 1 to 3 by one level" },
  }),
  shift("<", -1, {
    title: "Unindent lines",
    synonyms: ["outdent", "dedent", "shift", "left"],
    description: "Unindent lines, by a level for each <",
    examples: { "%<": "Take one level of indentation off every line" },
  }),
  command({
    ...aligning,
    name: "left",
    abbreviation: "le",
    title: "Align left",
    synonyms: ["indentation"],
    description: "Set the indentation, 0 by default",
    examples: { "%left": "Take the indentation off every line" },
    run(context, invocation) {
      const { state } = context;
      const width = invocation.argument;
      return editEachLine(context, invocation, (text) => reindent(state, indentOf(text), width));
    },
  }),
  command({
    ...aligning,
    name: "right",
    abbreviation: "ri",
    title: "Align right",
    description: "Align lines to the right, in 80 columns by default",
    examples: { "right 60": "Make the cursor's line end in column 60" },
    run: alignRight,
  }),
  command({
    ...aligning,
    name: "center",
    abbreviation: "ce",
    title: "Centre lines",
    synonyms: ["align"],
    description: "Centre lines, in 80 columns by default",
    examples: { "1center 60": "Centre the first line in 60 columns" },
    run: (context, invocation) => align(context, invocation, (room) => Math.floor(room / 2)),
  }),
  command({
    name: "retab",
    abbreviation: "ret",
    title: "Redo tabs and spaces",
    synonyms: ["convert", "indentation", "whitespace"],
    usage: "[!] [tabsize]",
    description: "Redo blanks that have a tab, or with ! all of them, as expandtab says",
    examples: { "set expandtab | retab": "Turn tabs into spaces" },
    defaultRange: "all",
    takesBang: true,
    edits: "replacements",
    parse: parseWidth,
    run: retab,
  }),
  command({
    name: "expand",
    yieldsToHost: true,
    title: "Tabs to spaces",
    description: "Turn each tab into spaces, whatever expandtab says",
    examples: { "1,3expand": "Replace the tabs in lines 1 to 3" },
    defaultRange: "all",
    edits: "replacements",
    run: expand,
  }),
  command({
    name: "unexpand",
    yieldsToHost: true,
    title: "Spaces to tabs",
    description: "Indent with tabs in place of spaces, whatever expandtab says",
    examples: { unexpand: "Indent the whole text with tabs" },
    defaultRange: "all",
    edits: "replacements",
    run: unexpand,
  }),
];
