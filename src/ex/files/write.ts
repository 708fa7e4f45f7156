import type { EditorState, StateEffect, Text } from "@codemirror/state";
import { perEditor } from "../../core/editor";
import { docOf, stateOf } from "../../core/pending";
import { message, type Message } from "../../core/phrase";
import {
  bomb,
  directory,
  file,
  fileencoding,
  fileformat,
  writer,
} from "../../options/builtin/files";
import { holdsOtherFile, originsOf, setOrigins } from "../../options/builtin/provenance";
import { fileHolds, savestatus } from "../../options/builtin/savestatus";
import { ExError } from "../error";
import type { Invocation } from "../run/command";
import type { Context } from "../run/context";
import { leaveBatch, type Steps } from "../run/steps";
import { nameOrCurrent, type FileArgument } from "./argument";
import { byteOrderMark } from "./decode";
import { assertOk, failure } from "./failure";
import { lineEnds, wholeLines, type Format } from "./line-ends";
import { assertOwnText, directoryOfText, setStoredLineEnds, storedLineEnds } from "./origin";
import { encodingOf, labelOf, readFile, type FoundFile } from "./read";
import { copyKey, dropCopies } from "./recovery";

/** What to give the writer, and what to tell the user afterwards. */
interface Output {
  content: string;
  /** The kinds of line end in the text that is written or appended. */
  formats: Format[];
  report: Message;
  /** How the file will differ from what was read, other than in its text. */
  conversions: Message[];
}

/** The saves that each editor is waiting for. */
const savesOf = perEditor(() => new Set<{ doc: Text }>());

function render(name: string, text: string, format: Format, readAs: string): Output {
  const lines = text.split("\n");
  const label = labelOf(name, [format]);
  const count = wholeLines(lines).length;
  return {
    content: lines.join(lineEnds[format]),
    formats: lines.length > 1 ? [format] : [],
    report:
      count === 1 ? message`${label} 1 line written` : message`${label} ${count} lines written`,
    conversions: readAs === "utf-8" ? [] : [message`converted from ${readAs} to UTF-8`],
  };
}

/** `text` as a whole file, in the form that the options ask for. */
function asFile(state: EditorState, name: string, text: string): Output {
  const format = fileformat.get(state);
  const output = render(name, text, format, encodingOf(state));
  if (bomb.get(state)) output.content = byteOrderMark + output.content;
  const stored = state.field(storedLineEnds);
  if (output.formats.length && stored.some((other) => other !== format)) {
    output.conversions.push(message`line ends changed from ${stored.join("+")} to ${format}`);
  }
  return output;
}

/** `text` after that of the file `found`, in that file's form. */
function asAddition(state: EditorState, name: string, text: string, found: FoundFile): Output {
  const [format = fileformat.get(state)] = found.formats;
  const output = render(name, text, format, found.encoding);
  const start = found.bom ? byteOrderMark : "";
  const missingBreak = found.lines.at(-1) ? lineEnds[format] : "";
  return { ...output, content: start + found.stored + missingBreak + output.content };
}

/** Hands `output` to the writer, and reports on it. */
function* store(context: Context, name: string, output: Output): Steps {
  const { state } = context;
  const { content, report, conversions } = output;
  try {
    assertOk(yield* context.host.ask(() => writer.get(state)(content, name, directory.get(state))));
  } catch (error) {
    throw failure("write-failed", message`Cannot write "${name}"`, error);
  }
  if (!conversions.length) return context.report.notice(report);
  context.report.say(conversions.reduce((text, change) => message`${text}, ${change}`, report));
}

/** Whether the editor still has the file `name` of the directory `place`. */
function isOpen(state: EditorState, name: string, place: string): boolean {
  if (file.get(state) !== name) return false;
  return directory.get(state) === place || directoryOfText(state) === place;
}

/** Records that the editor's file is UTF-8 now. */
function nowUtf8(state: EditorState): StateEffect<unknown>[] {
  return encodingOf(state) === "utf-8" ? [] : [fileencoding.set("utf-8")];
}

/** Records that a text which came from elsewhere is this file's from now on. */
function adoption(state: EditorState): StateEffect<unknown>[] {
  if (!holdsOtherFile(state)) return [];
  const { ofText } = originsOf(state);
  return [setOrigins.of({ ofText, ofName: ofText })];
}

const overwriteHint = message`add ! to write it there all the same`;

/** Stores the editor's own file, and has `savestatus` follow. */
function* save(context: Context, name: string, force: boolean): Steps {
  const saves = savesOf(context.host.editor);
  // What is saved must have passed the editor's filters, which see a batch when it ends.
  yield leaveBatch;
  context.host.flush();
  const state = stateOf(context.host.editor);
  if (!force) assertOwnText(state, overwriteHint);
  const place = directory.get(state);
  const entry = { doc: docOf(context.host.editor) };
  const output = asFile(state, name, entry.doc.toString());
  context.host.flush({ effects: [savestatus.set("pending"), ...adoption(state)] });
  let outcome = [savestatus.set("failed")];
  saves.add(entry);
  try {
    yield* store(context, name, output);
    outcome = [setStoredLineEnds.of(output.formats), ...nowUtf8(state)];
    // Of saves that overlap, the one that ends last is taken to be what the file holds.
    if (saves.size === 1) outcome.push(fileHolds.of(entry.doc));
  } finally {
    saves.delete(entry);
    context.host.flush();
    // Meanwhile another file may have been opened, or this text renamed or moved.
    if (isOpen(context.state, name, place)) context.host.flush({ effects: outcome });
    else if (!saves.size && savestatus.get(context.state) === "pending") {
      context.host.flush({ effects: savestatus.set("dirty") });
    }
  }
  const isSaved = isOpen(context.state, name, place) && savestatus.get(context.state) === "clean";
  if (isSaved && !context.host.isAbandoned) dropCopies(copyKey(context.state));
}

/** Writes the addressed text to the named file, or else to the editor's own. */
export function* writeFile(context: Context, invocation: Invocation<FileArgument>): Steps {
  const { state, buffer } = context;
  const { encoding = "utf-8" } = invocation.argument;
  if (encoding !== "utf-8") {
    throw new ExError("unsupported", message`Files are written as UTF-8, not as ${encoding}`);
  }
  const name = nameOrCurrent(state, invocation.argument.name);
  const isWhole = invocation.first === 1 && invocation.last >= buffer.count && !invocation.columns;
  if (isWhole && !file.get(state)) context.addEffects(file.set(name));
  const isOwn = name === file.get(context.state);
  if (isWhole && isOwn) return yield* save(context, name, invocation.bang);
  if (isOwn && !invocation.bang) {
    throw new ExError(
      "partial-write",
      message`That would put only part of the text in "${name}": add !`,
    );
  }
  yield* store(context, name, asFile(state, name, context.buffer.textOf(invocation)));
  if (isOwn) context.addEffects(savestatus.set("dirty"));
}

/** Adds the addressed text to the end of the named file, or else of the editor's own. */
export function* appendToFile(context: Context, invocation: Invocation<FileArgument>): Steps {
  const { state } = context;
  const { encoding } = invocation.argument;
  const name = nameOrCurrent(state, invocation.argument.name);
  const isOwn = name === file.get(state);
  if (isOwn && !invocation.bang) assertOwnText(state, overwriteHint);
  const text = context.buffer.textOf(invocation);
  const found = yield* readFile(context, name, { encoding, optional: true });
  yield* store(context, name, asAddition(state, name, text, found));
  if (isOwn) context.addEffects(savestatus.set("dirty"), ...nowUtf8(state));
}
