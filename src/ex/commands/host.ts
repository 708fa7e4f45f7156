// The commands that hand the work to the editor or to its host.
import { apply, docOf, inBatch } from "../../core/pending";
import { toText } from "../../core/text";
import { trackerOf } from "../../core/tracker";
import { undoHistoryOf } from "../../core/undo";
import { range, type EditorRange } from "../../range/range";
import { outOfRange } from "../address";
import { command, type Call, type Entry, type Steps } from "../command";
import type { Context } from "../context";
import { ExError } from "../error";
import { assertEditable } from "../execute";
import { exHooks, type ExHooks } from "../hooks";
import type { Scanner } from "../scanner";
import { replaceAddressed } from "./lines";
import { printText } from "./show";

export function hook<Name extends keyof ExHooks>(
  { state }: Context,
  name: Name,
): NonNullable<ExHooks[Name]> {
  const found = state.facet(exHooks)[name];
  if (found) return found;
  throw new ExError("no-hook", `This needs a "${name}" hook, and the editor has none`);
}

/** Runs a command through the host's `shell` hook, and gives its output. */
export function* shell(context: Context, source: string, input: string | null): Steps<string> {
  const output = yield* context.ask(() => hook(context, "shell")(context.editor, source, input));
  return `${toText(`${output ?? ""}`, context.state)}`;
}

/** The addressed text as a range, less the last line's break. Nothing may be pending. */
export function rangeOf(context: Context, call: Call<unknown>): EditorRange {
  const { editor, buffer } = context;
  // A filter may have refused the lines that were pending when the address was resolved.
  if (call.last > buffer.doc.lines) throw outOfRange(context, call.last);
  const first = buffer.doc.line(call.first);
  const last = buffer.doc.line(call.last);
  const [start, end] = call.columns ?? [0, last.length];
  return range(editor, [first.from + start, last.from + end]);
}

function parseRest(scanner: Scanner): string {
  const rest = scanner.rest();
  if (!rest) throw new ExError("bad-argument", "The command needs an argument");
  return rest;
}

function travel(name: string, description: string, direction: "undo" | "redo"): Entry {
  return command({
    name,
    description,
    traits: "edits",
    *run(context) {
      const { editor } = context;
      yield false;
      if (inBatch(editor) || context.inGlobal) {
        throw new ExError("unsupported", "Undo and redo cannot be part of a batch or a global");
      }
      const history = undoHistoryOf(editor);
      if (!history) {
        throw new ExError("no-history", "The editor keeps no history: add history() to it");
      }
      let changed = -1;
      const done = context.outside(() => {
        const before = trackerOf(editor).head;
        const moved = history[direction]();
        before.changesUntil(trackerOf(editor).head).iterChangedRanges((_, __, from) => {
          if (changed < 0) changed = from;
        });
        return moved;
      });
      if (changed >= 0) context.goTo(context.buffer.doc.lineAt(changed).number);
      if (!done) context.notice(`Nothing to ${direction}`);
    },
  });
}

export const hostCommands = [
  travel("u[ndo]", "Undo the last change", "undo"),
  travel("red[o]", "Redo the last change that was undone", "redo"),
  command({
    name: "sendk[eys]",
    usage: "keys",
    description: "Type text and keys such as {End} over the addressed text, or at the cursor",
    range: "line",
    traits: "edits host",
    parse: (scanner) => scanner.argument(),
    *run(context, call) {
      yield true;
      context.outside(() => {
        const atCursor = !call.addresses;
        const target = atCursor ? range(context.editor, "selection") : rangeOf(context, call);
        try {
          target.sendkeys(call.argument);
        } catch (error) {
          throw error instanceof RangeError ? new ExError("bad-argument", error.message) : error;
        }
        if (context.interactive || !context.usedSelection) target.select();
      });
    },
  }),
  command({
    name: "!",
    usage: "command",
    description: "Run a command through the host's hook, or with an address filter lines",
    range: "line",
    parse: parseRest,
    *run(context, call) {
      // A selection that only stands in for the current line is not one to filter.
      const filters = call.addresses && !context.fromSelection;
      if (filters) assertEditable(context);
      const output = yield* shell(context, call.argument, filters ? context.textOf(call) : null);
      if (filters) {
        replaceAddressed(context, call, output);
        context.goTo(call.first);
      } else printText(context, output);
    },
  }),
  command({
    name: "norm[al]",
    usage: "[!] keys",
    description: "Run Vim's normal-mode keys on each line, through the host's hook",
    range: "line",
    traits: "bang host",
    parse: parseRest,
    *run(context, { first, last, addresses, bang, argument }) {
      const { editor } = context;
      const normal = hook(context, "normal");
      yield false;
      for (let number = first; number <= last; number++) {
        context.budget.tick();
        const result = context.outside(() => {
          const doc = docOf(editor);
          if (addresses || context.inGlobal) {
            apply(editor, { selection: { anchor: doc.line(Math.min(number, doc.lines)).from } });
          }
          return normal(editor, argument, bang);
        });
        yield* context.wait(result);
        context.flush();
      }
    },
  }),
];
