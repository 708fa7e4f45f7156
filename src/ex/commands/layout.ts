// The commands that change only blanks.
import type { EditorState } from "@codemirror/state";
import { indentOf, leastChange } from "../../core/text";
import { expandtab, indentWidth, tabsize } from "../../options/builtin/editing";
import type { Edit } from "../buffer";
import { command, type Call, type Entry } from "../command";
import type { Context } from "../context";
import { checkLimit, maxColumns } from "../limits";
import type { Scanner } from "../scanner";

const wide = /[\p{EPres}\p{sc=Han}\u3000-\u30ff\uac00-\ud7a3\uff01-\uff60]/u;

/** The column that `text` leads to from `column`. Unlike `countColumn`, it knows wide characters. */
function advance(column: number, text: string, tabSize: number): number {
  for (const character of text) {
    if (character === "\t") column += tabSize - (column % tabSize);
    else if (character < "\u0300") column++;
    else if (!/\p{M}/u.test(character)) column += wide.test(character) ? 2 : 1;
  }
  return column;
}

/** The blanks that lead from one column to another, with tabs where the options have them. */
function blanks(state: EditorState, from: number, to: number, tabSize = state.tabSize): string {
  const tabs = expandtab.get(state) ? 0 : Math.floor(to / tabSize) - Math.floor(from / tabSize);
  return "\t".repeat(tabs) + " ".repeat(tabs ? to % tabSize : to - from);
}

/** The least edit that turns `before`, at `from`, into `after`. */
function respace(from: number, before: string, after: string): Edit[] {
  return before === after ? [] : [leastChange(before, after, from)];
}

/** Gives each line the indentation that `measure` asks for, if it asks. */
function reindent(
  { buffer, state, budget }: Context,
  { first, last }: Call<unknown>,
  measure: (text: string, indent: string) => number | undefined,
): void {
  for (let number = first; number <= last; number++) {
    budget.tick();
    const text = buffer.text(number);
    const indent = indentOf(text);
    const width = measure(text, indent);
    if (width === undefined) continue;
    checkLimit(width - indent.length * state.tabSize, maxColumns, "columns");
    buffer.edit(number, respace(0, indent, blanks(state, 0, Math.max(0, width))));
  }
}

function shift(name: string, description: string): Entry {
  return command({
    name,
    usage: "[count]",
    description,
    range: "line",
    traits: "count flags edits",
    parse: (scanner) => scanner.token(name === ">" ? />*/y : /<*/y).length + 1,
    run(context, call) {
      const { state } = context;
      const change = indentWidth(state) * (name === ">" ? call.argument : -call.argument);
      reindent(context, call, (text, indent) =>
        text ? advance(0, indent, state.tabSize) + change : undefined,
      );
      context.note(name === ">" ? "indented" : "unindented", call.last - call.first + 1);
      context.line = call.last;
    },
  });
}

function parseWidth(scanner: Scanner): number {
  const width = scanner.number() ?? 0;
  checkLimit(width, maxColumns, "columns");
  return width;
}

function align(name: string, description: string): Entry {
  return command({
    name,
    usage: "[width]",
    description,
    range: "line",
    traits: "edits",
    parse: parseWidth,
    run(context, call) {
      const { tabSize } = context.state;
      const width = call.argument || 80;
      reindent(context, call, (text, indent) => {
        if (name[0] === "l") return call.argument;
        const body = text.trimEnd().slice(indent.length);
        if (!body) return undefined;
        const start = advance(0, indent, tabSize);
        const room = width - (advance(start, body, tabSize) - start);
        if (name[0] === "c") return room >> 1;
        // How wide a tab is depends on the indentation.
        let column = body.includes("\t") && room > 0 ? Math.min(width, room + tabSize) : room;
        while (column > 0 && advance(column, body, tabSize) > width) column--;
        return column;
      });
    },
  });
}

function retab(context: Context, { first, last, bang, argument }: Call<number>): void {
  const { buffer, state, budget } = context;
  const effects = argument ? [tabsize.set(argument)] : [];
  for (let number = first; number <= last; number++) {
    budget.tick();
    const edits: Edit[] = [];
    let column = 0;
    for (const { 0: run, index } of buffer.text(number).matchAll(/[ \t]+|[^ \t]+/g)) {
      const from = column;
      column = advance(from, run, state.tabSize);
      const hasTab = run.includes("\t");
      if (!hasTab && !(bang && run[0] === " ")) continue;
      const replacement = blanks(state, from, column, argument || state.tabSize);
      if (hasTab || replacement.length < run.length) {
        edits.push(...respace(index, run, replacement));
      }
    }
    buffer.edit(number, edits);
  }
  if (argument) context.effect(...effects);
}

export const layoutCommands = [
  shift(">", "Indent lines, by a level for each >"),
  shift("<", "Unindent lines, by a level for each <"),
  align("le[ft]", "Set the indentation, 0 by default"),
  align("ri[ght]", "Align lines to the right, in 80 columns by default"),
  align("ce[nter]", "Centre lines, in 80 columns by default"),
  command({
    name: "ret[ab]",
    usage: "[!] [tabsize]",
    description: "Redo blanks that have a tab, or with ! all of them, as expandtab says",
    range: "all",
    traits: "bang edits",
    parse: parseWidth,
    run: retab,
  }),
];
