import type { EditorState } from "@codemirror/state";
import { directory, file, reader } from "../../options/builtin/files";
import type { Steps } from "../command";
import type { Context } from "../context";
import { brief, ExError, toExError, type ErrorCode } from "../error";
import { linesOf } from "../registers";
import { counted } from "../report";
import type { Scanner } from "../scanner";
import { decode, type Decoded } from "./decode";

/** A name as it was typed. Its `%` is the file that is open when the command runs. */
export type FileName = (state: EditorState) => string;

/** Reads a file's name: a JSON string, or else the text up to a `|` or a comment. */
export function parseFileName(scanner: Scanner): FileName {
  const quoted = scanner.token(/"(?:\\.|[^"\\])*"/y);
  if (!quoted) {
    const typed = scanner.take(/(?:\\.|(?!(?<=\s)")[^|])*/sy).trimEnd();
    return (state) => {
      const current = typed.startsWith("%.") ? nameOrCurrent(state, () => "") : file.get(state);
      return typed.replace(/^%(?=\.|$)|\\([ |"%])/g, (_, plain) => plain ?? current);
    };
  }
  try {
    const name: string = JSON.parse(quoted);
    return () => name;
  } catch {
    throw new ExError("syntax", `In a quoted name, write a backslash as \\\\: ${brief(quoted)}`);
  }
}

export function nameOrCurrent(state: EditorState, given: FileName): string {
  const name = given(state) || file.get(state);
  if (!name) throw new ExError("no-file-name", "There is no file name");
  return name;
}

/** What a reader, a writer or the storage threw, as an error that says what was being done. */
export function failure(code: ErrorCode, doing: string, thrown: unknown): ExError {
  const reason = toExError(thrown).message;
  return new ExError(thrown instanceof ExError ? thrown.code : code, `Cannot ${doing}: ${reason}`);
}

/** Reads a file through the editor's reader. If it is `optional`, a missing one is empty. */
export function* readFile(context: Context, name: string, optional?: boolean): Steps<Decoded> {
  const { state } = context;
  try {
    const content = yield* context.ask(() => reader.get(state)(name, directory.get(state)));
    if (content == null && !optional) throw new ExError("no-file", "there is no such file");
    return decode(content ?? "");
  } catch (error) {
    throw failure("read-failed", `read "${name}"`, error);
  }
}

/** As in `"notes.txt" [windows-1252] [dos] 12 lines`. */
export function describe(name: string, { text, encoding, formats }: Decoded): string {
  const notes = [encoding, formats.join("+")].filter((note) => !/^(utf-8|unix|)$/.test(note));
  const size = counted(text ? linesOf(text).length : 0, "line");
  return [`"${name}"`, ...notes.map((note) => `[${note}]`), size].join(" ");
}
