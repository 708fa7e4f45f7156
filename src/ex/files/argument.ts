// What follows a file command: `++enc=` and a file's name.
import type { EditorState } from "@codemirror/state";
import { message } from "../../core/phrase";
import { encodingNamed } from "../../options/builtin/encodings";
import { file } from "../../options/builtin/files";
import { brief, ExError, unsupported } from "../error";
import type { Scanner } from "../syntax/scanner";

/** A name as it was typed. Its `%` is the file that is open when the command runs. */
export type FileName = (state: EditorState) => string;

export interface FileArgument {
  name: FileName;
  /** The standard name of the encoding that `++enc=` gave. */
  encoding?: string;
}

/** One of Vim's `++opt` arguments. Any other word that starts with `++` is a file's name. */
const plusOption = /\+\+(?:\w+=[^\s|>]*|(?:enc|encoding|(?:no)?bin(?:ary)?|edit)(?![^\s|>]))/y;

/** The text up to a `|`, or to a `"` after a blank, unless those are escaped. */
const unquotedName = /(?:\\.|(?!(?<=\s)")[^|])*/sy;

/** Reads any `++enc=label`, and gives the encoding's standard name. */
export function parseEncoding(scanner: Scanner): string | undefined {
  let encoding: string | undefined;
  for (let option = scanner.token(plusOption); option; option = scanner.token(plusOption)) {
    const [name, label = ""] = option.split("=");
    if (name !== "++enc" && name !== "++encoding") throw unsupported(brief(name));
    encoding = encodingNamed(label);
    if (encoding) continue;
    const problem = label
      ? message`Unknown encoding "${brief(label)}"`
      : message`${name} needs an encoding`;
    throw new ExError(
      "encoding",
      message`${problem}: give one such as ++enc=shift_jis or ++enc=cp1251`,
    );
  }
  return encoding;
}

function currentName(state: EditorState): string {
  const name = file.get(state);
  if (!name) throw new ExError("no-file-name", message`There is no file name`);
  return name;
}

function expand(typed: string, state: EditorState): string {
  const unescape = (text: string): string => text.replace(/\\([ |"%])/g, "$1");
  if (typed === "%") return file.get(state);
  return typed.startsWith("%.") ? currentName(state) + unescape(typed.slice(1)) : unescape(typed);
}

/** Reads a file's name: a JSON string, or else the text up to a `|` or a comment. */
export function parseFileName(scanner: Scanner): FileName {
  const quoted = scanner.token(/"(?:\\.|[^"\\])*"/y);
  if (!quoted) {
    const typed = scanner.take(unquotedName).trimEnd();
    return (state) => expand(typed, state);
  }
  try {
    const name: string = JSON.parse(quoted);
    return () => name;
  } catch {
    throw new ExError(
      "syntax",
      message`In a quoted name, write a backslash as \\\\: ${brief(quoted)}`,
    );
  }
}

export function parseFileArgument(scanner: Scanner): FileArgument {
  const encoding = parseEncoding(scanner);
  return { encoding, name: parseFileName(scanner) };
}

export function nameOrCurrent(state: EditorState, given: FileName): string {
  return given(state) || currentName(state);
}
