import { Text, type StateEffect } from "@codemirror/state";
import { perEditor } from "../../core/editor";
import { docOf, stateOf } from "../../core/pending";
import { message } from "../../core/phrase";
import { splitLines, toText } from "../../core/text";
import { bomb, directory, file, fileencoding, fileformat } from "../../options/builtin/files";
import { fileHolds, savestatus } from "../../options/builtin/savestatus";
import { ExError } from "../error";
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
import { command, type Invocation } from "../run/command";
import type { Context } from "../run/context";
import { printText } from "../run/print";
import type { Steps } from "../run/steps";
import type { Scanner } from "../syntax/scanner";
import { runInShell } from "./shell";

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

function isModified({ host, state }: Context): boolean {
  return host.hasPendingEdits || host.isOvertaken || savestatus.get(state) !== "clean";
}

function assertSaved(context: Context, bang: boolean): void {
  if (bang || !isModified(context)) return;
  throw new ExError(
    "unsaved",
    message`There are unsaved changes: write them, or add ! to drop them`,
  );
}

function load(context: Context, name: string, text: Text, effects: StateEffect<unknown>[]): void {
  context.host.flush();
  context.host.flush(loading(stateOf(context.host.editor), name, text, effects));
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

function* edit(context: Context, { bang, argument }: Invocation<FileArgument>): Steps {
  const name = nameOrCurrent(context.state, argument.name);
  assertSaved(context, bang);
  const before = docOf(context.host.editor);
  const edits = editsOf(context.host.editor);
  edits.begun++;
  const turn = edits.begun;
  const found = yield* readFile(context, name, argument);
  context.host.assertSameDocument();
  if (turn < edits.begun) {
    throw new ExError(
      "interrupted",
      message`"${name}" was not opened: a later edit took its place`,
    );
  }
  if (!docOf(context.host.editor).eq(before)) {
    throw new ExError(
      "unsaved",
      message`"${name}" was not opened: the text changed while it was read`,
    );
  }
  const text = Text.of(found.lines);
  load(context, name, text, effectsOfOpening(found, text));
  if (found.isRemarkable) context.report.say(found.report);
  else context.report.notice(found.report);
}

/** The lines of a file or of a shell command's output. Says what was guessed or converted. */
function* linesFrom(context: Context, target: Target): Steps<string[]> {
  if (target.shellCommand !== undefined) {
    const output = yield* runInShell(context, target.shellCommand, null);
    return wholeLines(splitLines(output, context.state));
  }
  const found = yield* readFile(context, nameOrCurrent(context.state, target.name), target);
  if (found.isRemarkable) context.report.say(found.report);
  return wholeLines(found.lines);
}

function* write(context: Context, invocation: Invocation<Target>): Steps {
  const { appends, shellCommand } = invocation.argument;
  if (shellCommand !== undefined) {
    printText(context, yield* runInShell(context, shellCommand, context.buffer.textOf(invocation)));
  } else if (appends) {
    yield* appendToFile(context, invocation);
  } else {
    yield* writeFile(context, invocation);
  }
}

function* quit(context: Context, { bang }: Invocation): Steps {
  assertSaved(context, bang);
  const hook = context.state.facet(exHooks).quit;
  if (!hook) return;
  context.host.flush();
  yield* context.host.ask(() => hook(context.host.editor));
}

const naming = { usage: "[file]", parse: parseFileName };
const writing = {
  usage: "[!] [++enc=name] [>>] [file]",
  defaultRange: "all",
  takesBang: true,
  parse: parseWriteTarget,
} as const;

export const fileCommands = [
  command({
    name: "edit",
    abbreviation: "e",
    title: "Open a file",
    synonyms: ["load", "reload", "revert"],
    prompt: "Type the name of the file to open.",
    usage: "[!] [++enc=name] [file]",
    description: "Open a file, or read this one again",
    examples: {
      "edit notes.txt": "Open notes.txt",
      "edit!": "Drop the changes since the last save",
    },
    takesBang: true,
    edits: "whole",
    parse: parseFileArgument,
    run: edit,
  }),
  command({
    name: "read",
    abbreviation: "r",
    title: "Insert a file",
    synonyms: ["import", "include"],
    prompt: "Type the name of the file to insert.",
    usage: "[++enc=name] [file]",
    description: "Insert a file below the line",
    examples: { "$read notes.txt": "Add the text of notes.txt at the end" },
    defaultRange: "line",
    takesLineZero: true,
    edits: "whole",
    addressesPlace: true,
    parse: parseReadTarget,
    *run(context, { last, argument }) {
      const lines = yield* linesFrom(context, argument);
      if (!lines.length) return;
      const after = Math.min(last, context.buffer.count);
      context.buffer.insert(after, lines);
      context.marks.enclose(after + 1, after + lines.length);
      context.cursor.moveNear(last + 1);
    },
  }),
  command({
    ...writing,
    name: "write",
    abbreviation: "w",
    title: "Save",
    synonyms: ["file", "document", "store"],
    description: "Save the text",
    examples: { write: "Save the text under its name", "w copy.txt": "Save the text as copy.txt" },
    run: write,
  }),
  command({
    ...writing,
    name: "wq",
    title: "Save and close",
    synonyms: ["exit"],
    description: "Save and quit",
    examples: { wq: "Save the text, and then close the editor" },
    *run(context, invocation) {
      yield* write(context, invocation);
      yield* quit(context, invocation);
    },
  }),
  command({
    ...writing,
    name: "xit",
    abbreviation: "x",
    title: "Save if changed, and close",
    synonyms: ["exit"],
    description: "Save if there are changes, and quit",
    examples: { x: "Close the editor, and save first if need be" },
    *run(context, invocation) {
      if (isModified(context) || hasNewForm(context.state)) yield* write(context, invocation);
      yield* quit(context, invocation);
    },
  }),
  command({
    name: "quit",
    abbreviation: "q",
    title: "Close",
    synonyms: ["exit"],
    usage: "[!]",
    description: "Ask the host to close",
    examples: { "q!": "Close the editor without saving" },
    takesBang: true,
    run: quit,
  }),
  command({
    ...naming,
    name: "file",
    abbreviation: "f",
    title: "Show or change the file name",
    synonyms: ["rename"],
    prompt: "Type the new name.",
    description: "Show or change the file's name",
    examples: { "file draft.txt": "Call the text draft.txt" },
    run(context, { argument }) {
      const given = argument(context.state);
      if (given) context.addEffects(file.set(given));
      const { buffer, cursor, state } = context;
      const name = file.get(state) || message`[No Name]`;
      const line = Math.min(cursor.line, buffer.count);
      const report = isModified(context)
        ? message`"${name}" [Modified] line ${line} of ${buffer.count}`
        : message`"${name}" line ${line} of ${buffer.count}`;
      if (given) context.report.notice(report);
      else context.report.say(report);
    },
  }),
  command({
    name: "cd",
    title: "Show or change the directory",
    synonyms: ["folder"],
    prompt: "Type the new directory.",
    usage: "[directory]",
    description: "Show or change the directory",
    examples: { "cd drafts": "Open and save files in the folder “drafts”" },
    parse: parseFileName,
    run(context, { argument }) {
      const { state } = context;
      const given = argument(state);
      if (given) context.addEffects(directory.set(given), stayIn.of(directoryOfText(state)));
      else context.report.print(directory.get(state));
    },
  }),
  command({
    name: "source",
    abbreviation: "so",
    title: "Run a script file",
    synonyms: ["execute"],
    prompt: "Type the name of the file to run.",
    usage: "[++enc=name] [file]",
    description: "Run a file of commands",
    examples: { "source tidy.ex": "Run the commands in the file tidy.ex" },
    parse: parseFileArgument,
    *run(context, { argument }) {
      const found = yield* readFile(context, nameOrCurrent(context.state, argument.name), argument);
      if (found.isRemarkable) context.report.say(found.report);
      if (context.host.isOvertaken) context.host.flush();
      yield* context.runScript(found.stored.replace(/\r\n?/g, "\n"));
    },
  }),
  command({
    name: "preserve",
    abbreviation: "pre",
    title: "Keep a recovery copy",
    synonyms: ["backup"],
    description: "Keep a copy of the text in this browser",
    examples: { preserve: "Keep a copy that recover can bring back" },
    run(context) {
      context.host.flush();
      storeCopy(context.host.editor);
      forgetFound(context.host.editor);
      context.report.notice(message`Text preserved`);
    },
  }),
  command({
    ...naming,
    name: "recover",
    abbreviation: "rec",
    title: "Recover unsaved text",
    synonyms: ["restore", "backup"],
    usage: "[!] [file]",
    description: "Bring back the preserved text",
    examples: { recover: "Replace the text with the copy that was kept" },
    takesBang: true,
    edits: "whole",
    run(context, { bang, argument }) {
      const { state } = context;
      const { editor } = context.host;
      const name = argument(state) || file.get(state);
      assertSaved(context, bang || name === file.get(state));
      const copy = readCopy(editor, name);
      const { text, format, bom } = copy;
      const effects = [fileformat.set(format), bomb.set(bom), savestatus.set("dirty")];
      load(context, name, toText(text, state), effects);
      forgetFound(editor, copy);
      context.report.notice(message`Text recovered`);
    },
  }),
];
