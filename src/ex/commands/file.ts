import { Text, type StateEffect } from "@codemirror/state";
import { perEditor } from "../../core/editor";
import { docOf, stateOf } from "../../core/pending";
import { splitLines, toText } from "../../core/text";
import { bomb, directory, file, fileencoding, fileformat } from "../../options/builtin/files";
import { fileHolds, savestatus } from "../../options/builtin/savestatus";
import { command, type Call, type Entry, type Steps } from "../command";
import type { Context } from "../context";
import { ExError } from "../error";
import { runScript } from "../execute";
import {
  nameOrCurrent,
  parseEncoding,
  parseFileArgument,
  parseFileName,
  type FileArgument,
} from "../files/argument";
import { wholeLines } from "../files/line-ends";
import { loading } from "../files/load";
import { directoryOfText, hasNewForm, setStoredLineEnds, stayIn } from "../files/origin";
import { readFile, type FoundFile } from "../files/read";
import { forgetFound, readCopy, storeCopy } from "../files/recovery";
import { appendToFile, writeFile } from "../files/write";
import { exHooks } from "../hooks";
import type { Scanner } from "../scanner";
import { shell } from "./host";
import { printText } from "./show";

/** What `read` and `write` work on: a file, or after `!` a shell command. */
interface Target extends FileArgument {
  appends?: boolean;
  shellCommand?: string;
}

/** How many times `edit` has begun to read. Of those that overlap, the last one counts. */
const editsOf = perEditor(() => ({ begun: 0 }));

function parseReadTarget(scanner: Scanner): Target {
  if (scanner.token(/!/y)) return { name: () => "", shellCommand: scanner.rest() };
  return parseFileArgument(scanner);
}

/** Vim has `++enc` before `>>`. It is taken after it too. */
function parseWriteTarget(scanner: Scanner): Target {
  const encoding = parseEncoding(scanner);
  const appends = !!scanner.token(/>>/y);
  const target = appends ? parseFileArgument(scanner) : parseReadTarget(scanner);
  return { ...target, appends, encoding: target.encoding ?? encoding };
}

function isModified({ state, buffer, overtaken }: Context): boolean {
  return buffer.changed || overtaken || savestatus.get(state) !== "clean";
}

function assertSaved(context: Context, bang: boolean): void {
  if (bang || !isModified(context)) return;
  throw new ExError("unsaved", "There are unsaved changes: write them, or add ! to drop them");
}

function load(context: Context, name: string, text: Text, effects: StateEffect<unknown>[]): void {
  context.flush();
  context.flush(loading(stateOf(context.editor), name, text, effects));
}

/** Records that the editor has the file `found`, and in what form that is stored. */
function effectsOfOpening(found: FoundFile, text: Text): StateEffect<unknown>[] {
  const [format] = found.formats;
  return [
    format ? fileformat.set(format) : fileformat.reset(),
    fileencoding.set(found.encoding),
    bomb.set(found.bom),
    setStoredLineEnds.of(found.formats),
    fileHolds.of(text),
  ];
}

function* edit(context: Context, { bang, argument }: Call<FileArgument>): Steps {
  const name = nameOrCurrent(context.state, argument.name);
  assertSaved(context, bang);
  const before = docOf(context.editor);
  const edits = editsOf(context.editor);
  edits.begun++;
  const turn = edits.begun;
  const found = yield* readFile(context, name, argument);
  context.assertSameDocument();
  if (turn < edits.begun) {
    throw new ExError("interrupted", `"${name}" was not opened: a later edit took its place`);
  }
  if (!docOf(context.editor).eq(before)) {
    throw new ExError("unsaved", `"${name}" was not opened: the text changed while it was read`);
  }
  const text = Text.of(found.lines);
  load(context, name, text, effectsOfOpening(found, text));
  if (found.isRemarkable) context.print(found.report);
  else context.notice(found.report);
}

/** The lines of a file or of a shell command's output. Says what was guessed or converted. */
function* linesFrom(context: Context, target: Target): Steps<string[]> {
  if (target.shellCommand !== undefined) {
    const output = yield* shell(context, target.shellCommand, null);
    return wholeLines(splitLines(output, context.state));
  }
  const found = yield* readFile(context, nameOrCurrent(context.state, target.name), target);
  if (found.isRemarkable) context.print(found.report);
  return wholeLines(found.lines);
}

function* write(context: Context, call: Call<Target>): Steps {
  const { appends, shellCommand } = call.argument;
  if (shellCommand !== undefined) {
    printText(context, yield* shell(context, shellCommand, context.textOf(call)));
  } else if (appends) {
    yield* appendToFile(context, call);
  } else {
    yield* writeFile(context, call);
  }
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
  usage: "[!] [++enc=name] [>>] [file]",
  range: "all",
  traits: "bang",
  parse: parseWriteTarget,
} as const;

export const fileCommands: Entry[] = [
  command({
    name: "e[dit]",
    usage: "[!] [++enc=name] [file]",
    description: "Open a file, or read this one again",
    traits: "bang edits",
    parse: parseFileArgument,
    run: edit,
  }),
  command({
    name: "r[ead]",
    usage: "[++enc=name] [file]",
    description: "Insert a file below the line",
    range: "line",
    traits: "zero edits place",
    parse: parseReadTarget,
    *run(context, { last, argument }) {
      const lines = yield* linesFrom(context, argument);
      if (!lines.length) return;
      context.buffer.insert(Math.min(last, context.buffer.count), lines);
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
      if (given) context.notice(report);
      else context.print(report);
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
    name: "so[urce]",
    usage: "[++enc=name] [file]",
    description: "Run a file of commands",
    parse: parseFileArgument,
    *run(context, { argument }) {
      const found = yield* readFile(context, nameOrCurrent(context.state, argument.name), argument);
      if (found.isRemarkable) context.print(found.report);
      if (context.overtaken) context.flush();
      yield* runScript(context, found.stored.replace(/\r\n?/g, "\n"));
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
