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
import { directoryOfText, hasNewForm, stayIn } from "../files/origin";
import { describe, nameOrCurrent, parseFileName, readFile, type FileName } from "../files/read";
import { forgetFound, readCopy, storeCopy } from "../files/recovery";
import { writeFile } from "../files/write";
import { exHooks } from "../hooks";
import { linesOf } from "../registers";
import type { Scanner } from "../scanner";
import { shell } from "./host";
import { printText } from "./show";

/** A file, or after `!` a shell command. */
interface Target {
  sign: string;
  name: FileName;
}

/** How many times `edit` has begun to read. Of those that overlap, the last one counts. */
const openingOf = perEditor(() => ({ turns: 0 }));

function parseTarget(signs: RegExp): (scanner: Scanner) => Target {
  return (scanner) => {
    const sign = scanner.token(signs);
    if (sign !== "!") return { sign, name: parseFileName(scanner) };
    const source = scanner.rest();
    return { sign, name: () => source };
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
  printText(context, yield* shell(context, name(context.state), context.textOf(call)));
}

function* quit(context: Context, { bang }: Call<unknown>): Steps {
  assertSaved(context, bang);
  const hook = context.state.facet(exHooks).quit;
  if (!hook) return;
  context.flush();
  yield* context.ask(() => hook(context.editor));
}

const naming = { usage: "[file]", parse: parseFileName };
const writing = {
  usage: "[!] [>>] [file]",
  range: "all",
  traits: "bang",
  parse: parseTarget(/>>|!/y),
} as const;

export const fileCommands: Entry[] = [
  command({
    ...naming,
    name: "e[dit]",
    usage: "[!] [file]",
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
      const text = toText(found.text, context.state);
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
    traits: "zero edits place",
    parse: parseTarget(/!/y),
    *run(context, { last, argument: { sign, name } }) {
      const text = sign
        ? yield* shell(context, name(context.state), null)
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
      if (isModified(context) || hasNewForm(context.state)) yield* write(context, call);
      yield* quit(context, call);
    },
  }),
  command({
    name: "q[uit]",
    usage: "[!]",
    description: "Ask the host to close",
    traits: "bang",
    run: quit,
  }),
  command({
    ...naming,
    name: "f[ile]",
    description: "Show or change the file's name",
    run(context, { argument }) {
      const given = argument(context.state);
      if (given) context.effect(file.set(given));
      const { state, line, buffer } = context;
      const name = file.get(state) || "[No Name]";
      const status = isModified(context) ? " [Modified]" : "";
      const report = `"${name}"${status} line ${Math.min(line, buffer.count)} of ${buffer.count}`;
      context[given ? "notice" : "print"](report);
    },
  }),
  command({
    name: "cd",
    usage: "[directory]",
    description: "Show or change the directory",
    parse: parseFileName,
    run(context, { argument }) {
      const { state } = context;
      const given = argument(state);
      if (given) context.effect(directory.set(given), stayIn.of(directoryOfText(state)));
      else context.print(directory.get(state));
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
      forgetFound(context.editor);
      context.notice("Text preserved");
    },
  }),
  command({
    ...naming,
    name: "rec[over]",
    usage: "[!] [file]",
    description: "Bring back the preserved text",
    traits: "bang edits",
    run(context, { bang, argument }) {
      const { editor, state } = context;
      const name = argument(state) || file.get(state);
      assertSaved(context, bang || name === file.get(state));
      const copy = readCopy(editor, name);
      const { text, format, bom } = copy;
      const effects = [fileformat.set(format), bomb.set(bom), savestatus.set("dirty")];
      load(context, name, toText(text, state), effects);
      forgetFound(editor, copy);
      context.notice("Text recovered");
    },
  }),
];
