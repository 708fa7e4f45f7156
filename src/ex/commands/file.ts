import { perEditor } from "../../core/editor";
import { docOf } from "../../core/pending";
import { toText } from "../../core/text";
import { bomb, directory, file, fileencoding, fileformat } from "../../options/builtin/files";
import { fileHolds, savestatus } from "../../options/builtin/savestatus";
import { command, type Call, type Entry, type Steps } from "../command";
import type { Context } from "../context";
import { ExError } from "../error";
import { runScript } from "../execute";
import { load } from "../files/load";
import { describe, nameOrCurrent, parseFileName, readFile } from "../files/read";
import { copyKey, foundCopies, readCopy, storeCopy } from "../files/recovery";
import { writeFile } from "../files/write";
import { exHooks } from "../hooks";
import { linesOf } from "../registers";
import type { Scanner } from "../scanner";
import { shell } from "./host";
import { printText } from "./show";

/** A file, or after `!` a shell command. */
interface Target {
  sign: string;
  name: string;
}

/** How many times `edit` has begun to read. Of those that overlap, the last one counts. */
const openingOf = perEditor(() => ({ turns: 0 }));

function parseTarget(signs: RegExp): (scanner: Scanner) => Target {
  return (scanner) => {
    const sign = scanner.token(signs);
    return { sign, name: sign === "!" ? scanner.rest() : parseFileName(scanner) };
  };
}

function isModified({ state, buffer, overtaken }: Context): boolean {
  return buffer.changed || overtaken || savestatus.get(state) !== "clean";
}

function assertSaved(context: Context, bang: boolean): void {
  if (bang || !isModified(context)) return;
  throw new ExError("unsaved", "There are unsaved changes: write them, or add ! to drop them");
}

function* write(context: Context, call: Call<Target>): Steps {
  const { sign, name } = call.argument;
  if (sign !== "!") return yield* writeFile(context, call, name, sign === ">>");
  printText(context, yield* shell(context, name, context.textOf(call)));
}

function* quit(context: Context, { bang }: Call<unknown>): Steps {
  assertSaved(context, bang);
  const hook = context.state.facet(exHooks).quit;
  if (!hook) return;
  context.flush();
  yield* context.wait(hook(context.editor));
}

const naming = { usage: "[file]", parse: parseFileName };
const writing = {
  usage: "[>>] [file]",
  range: "all",
  traits: "bang",
  parse: parseTarget(/>>|!/y),
} as const;

export const fileCommands: Entry[] = [
  command({
    ...naming,
    name: "e[dit]",
    description: "Open a file, or read this one again",
    traits: "bang edits",
    *run(context, { bang, argument }) {
      const name = nameOrCurrent(context.state, argument);
      assertSaved(context, bang);
      const before = docOf(context.editor);
      const opening = openingOf(context.editor);
      const turn = ++opening.turns;
      const found = yield* readFile(context, name);
      context.assertSameDocument();
      if (turn < opening.turns) {
        throw new ExError("interrupted", `"${name}" was not opened: a later edit took its place`);
      }
      if (!docOf(context.editor).eq(before)) {
        throw new ExError(
          "unsaved",
          `"${name}" was not opened: the text changed while it was read`,
        );
      }
      const text = toText(found.text);
      const [format] = found.formats;
      load(context, name, text, [
        format ? fileformat.set(format) : fileformat.reset(),
        fileencoding.set(found.encoding),
        bomb.set(found.bom),
        fileHolds.of(text),
      ]);
      context.notice(describe(name, found));
    },
  }),
  command({
    name: "r[ead]",
    usage: "[file]",
    description: "Insert a file below the line",
    range: "line",
    traits: "zero edits",
    parse: parseTarget(/!/y),
    *run(context, { last, argument: { sign, name } }) {
      const text = sign
        ? yield* shell(context, name, null)
        : (yield* readFile(context, nameOrCurrent(context.state, name))).text;
      if (!text) return;
      context.buffer.insert(Math.min(last, context.buffer.count), linesOf(text));
      context.goTo(last + 1);
    },
  }),
  command({ ...writing, name: "w[rite]", description: "Save the text", run: write }),
  command({
    ...writing,
    name: "wq",
    description: "Save and quit",
    *run(context, call) {
      yield* write(context, call);
      yield* quit(context, call);
    },
  }),
  command({
    ...writing,
    name: "x[it]",
    description: "Save if there are changes, and quit",
    *run(context, call) {
      if (isModified(context)) yield* write(context, call);
      yield* quit(context, call);
    },
  }),
  command({ name: "q[uit]", description: "Ask the host to close", traits: "bang", run: quit }),
  command({
    ...naming,
    name: "f[ile]",
    description: "Show or change the file's name",
    run(context, { argument }) {
      if (argument) context.effect(file.set(argument));
      const { state, line, buffer } = context;
      const name = file.get(state) || "[No Name]";
      const status = isModified(context) ? " [Modified]" : "";
      const report = `"${name}"${status} line ${Math.min(line, buffer.count)} of ${buffer.count}`;
      context[argument ? "notice" : "print"](report);
    },
  }),
  command({
    name: "cd",
    usage: "[directory]",
    description: "Show or change the directory",
    parse: parseFileName,
    run(context, { argument }) {
      if (argument) context.effect(directory.set(argument));
      else context.print(directory.get(context.state));
    },
  }),
  command({
    ...naming,
    name: "so[urce]",
    description: "Run a file of commands",
    *run(context, { argument }) {
      const { text } = yield* readFile(context, nameOrCurrent(context.state, argument));
      if (context.overtaken) context.flush();
      yield* runScript(context, text);
    },
  }),
  command({
    name: "pre[serve]",
    description: "Keep a copy of the text in this browser",
    run(context) {
      context.flush();
      storeCopy(context.editor);
      foundCopies(context.editor).delete(copyKey(context.state));
      context.notice("Text preserved");
    },
  }),
  command({
    ...naming,
    name: "rec[over]",
    description: "Bring back the preserved text",
    traits: "bang edits",
    run(context, { bang, argument }) {
      const { editor, state } = context;
      const name = argument || file.get(state);
      assertSaved(context, bang || name === file.get(state));
      const key = copyKey(state, name);
      const { text, format, bom } = readCopy(editor, key);
      const effects = [fileformat.set(format), bomb.set(bom), savestatus.set("dirty")];
      load(context, name, toText(text), effects);
      foundCopies(editor).delete(key);
      context.notice("Text recovered");
    },
  }),
];
