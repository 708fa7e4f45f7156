import type { EditorState } from "@codemirror/state";
import { message, type Message } from "../../core/phrase";
import { encodingNamed } from "../../options/builtin/encodings";
import { directory, file, fileencoding, reader } from "../../options/builtin/files";
import { ExError } from "../error";
import type { Context } from "../run/context";
import type { Steps } from "../run/steps";
import { decode, type Decoded } from "./decode";
import { assertOk, failure, isResponse } from "./failure";
import { splitFile, wholeLines, type Lines } from "./line-ends";
import { directoryOfText } from "./origin";

/** A file's text, and how it was stored. */
export interface FoundFile extends Decoded, Lines {
  /** As in `"notes.txt" [windows-1252] [dos] 12 lines`. */
  report: Message;
  /** Whether something was guessed, converted or ignored, so that the report must be shown. */
  isRemarkable: boolean;
}

interface ReadOptions {
  /** The encoding that the user named. */
  encoding?: string;
  /** Whether a missing file counts as empty. */
  optional?: boolean;
}

/** As in `"notes.txt" [dos]`. The usual encoding and line end go without saying. */
export function labelOf(name: string, notes: string[]): string {
  const unusual = notes.filter((note) => note && note !== "utf-8" && note !== "unix");
  return [`"${name}"`, ...unusual.map((note) => `[${note}]`)].join(" ");
}

/** The standard name of the encoding that the editor's file was read in. */
export function encodingOf(state: EditorState): string {
  return encodingNamed(fileencoding.get(state)) ?? "utf-8";
}

/** The encoding that was named for the editor's own file holds when that is read again. */
function fallbackFor(state: EditorState, name: string): string | undefined {
  const isOwn = name === file.get(state) && directoryOfText(state) === directory.get(state);
  const encoding = encodingOf(state);
  const needsNoName = encoding.startsWith("utf-") || encoding === "windows-1252";
  return isOwn && !needsNoName ? encoding : undefined;
}

function interpret(state: EditorState, name: string, content: unknown, named?: string): FoundFile {
  const decoded = decode(content, { named, fallback: fallbackFor(state, name) });
  const { lines, formats } = splitFile(decoded.stored, state);
  const notes = [decoded.encoding, formats.join("+")];
  const isIgnored = typeof content === "string" && !!named && named !== "utf-8";
  if (isIgnored) notes.push(state.phrase("++enc ignored: the reader gave text, not bytes"));
  const label = labelOf(name, notes);
  const count = wholeLines(lines).length;
  const report = count === 1 ? message`${label} 1 line` : message`${label} ${count} lines`;
  const isRemarkable = decoded.encoding !== "utf-8" || formats.length > 1 || isIgnored;
  return { ...decoded, lines, formats, report, isRemarkable };
}

/** Gives the file's text or bytes, or null or undefined if there is no such file. */
function* contentOf(context: Context, name: string): Steps<unknown> {
  const { state } = context;
  const answer = yield* context.host.ask(() => reader.get(state)(name, directory.get(state)));
  if (!isResponse(answer)) return answer;
  if (answer.status === 404) return null;
  assertOk(answer);
  return yield* context.host.ask(() => answer.arrayBuffer());
}

/** Reads a file through the editor's reader. */
export function* readFile(context: Context, name: string, options: ReadOptions): Steps<FoundFile> {
  const { state } = context;
  try {
    const content = yield* contentOf(context, name);
    if (content != null) return interpret(state, name, content, options.encoding);
    if (options.optional) return interpret(state, name, "");
    throw new ExError("no-file", message`there is no such file`);
  } catch (error) {
    throw failure("read-failed", message`Cannot read "${name}"`, error);
  }
}
