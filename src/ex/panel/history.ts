// The lines that were entered, for Up, and what was done lately, for the palette's empty line.
//
// Where the host has them kept, storage is read before each use, so that tabs and editors that share a
// name add to one history. Storage that fails or holds nonsense leaves a history for this visit alone.
import { Facet } from "@codemirror/state";
import { perEditor, type Editor } from "../../core/editor";
import { withStorage } from "../../options/builtin/storage";

/** The name under which the history is kept across visits. Without one it is not kept. */
export const historyName = Facet.define<string, string | undefined>({ combine: ([name]) => name });

/** A line that was run, or the id of one of the palette's actions. */
export type Used = { line: string } | { action: string };

/** Both lists have the latest first. */
interface History {
  lines: string[];
  recent: Used[];
}

const version = 1;
const maxLines = 200;
const maxRecent = 4;
/** A pasted script would soon fill the storage, which the user's files share. */
const maxKeptLength = 1000;

/** `seen` is the stored text that this editor last read or wrote. */
const memoryOf = perEditor((): { history: History; seen?: string | null } => ({
  history: { lines: [], recent: [] },
}));

function keyOf({ state }: Editor): string | undefined {
  const name = state.facet(historyName);
  return name === undefined ? undefined : `codemirror-cockpit:history:${name}`;
}

function textOf(used: Used): string {
  return "action" in used ? used.action : used.line;
}

function isLine(value: unknown): value is string {
  return typeof value === "string";
}

function isUsed(value: unknown): value is Used {
  return typeof value === "object" && value !== null && isLine(textOf(value as Used));
}

function parse(stored: string | null | undefined): Record<string, unknown> {
  try {
    return JSON.parse(stored ?? "") ?? {};
  } catch {
    return {};
  }
}

function read(editor: Editor): History {
  const memory = memoryOf(editor);
  const key = keyOf(editor);
  if (!key) return memory.history;
  try {
    const stored = withStorage((storage) => storage.getItem(key));
    if (stored === memory.seen) return memory.history;
    memory.seen = stored;
    const { version: storedVersion, lines, recent } = parse(stored);
    const isOurs = storedVersion === version;
    memory.history = {
      lines: isOurs && Array.isArray(lines) ? lines.filter(isLine) : [],
      recent: isOurs && Array.isArray(recent) ? recent.filter(isUsed).slice(0, maxRecent) : [],
    };
  } catch {
    // The storage is blocked.
  }
  return memory.history;
}

function write(editor: Editor, history: History): void {
  const memory = memoryOf(editor);
  const key = keyOf(editor);
  memory.history = history;
  // What a later release has stored is left for that release.
  if (!key || Number(parse(memory.seen).version) > version) return;
  const stored = JSON.stringify({
    version,
    lines: history.lines.filter((line) => line.length <= maxKeptLength),
    recent: history.recent.filter((used) => textOf(used).length <= maxKeptLength),
  });
  try {
    withStorage((storage) => storage.setItem(key, stored));
    memory.seen = stored;
  } catch {
    // The storage is full or blocked, which is no reason to fail a command.
  }
}

export function remember(editor: Editor, line: string): void {
  const { lines, recent } = read(editor);
  const others = lines.filter((other) => other !== line);
  write(editor, { lines: [line, ...others].slice(0, maxLines), recent });
}

/** Notes a line or an action that has worked. */
export function noteUse(editor: Editor, used: Used): void {
  const { lines, recent } = read(editor);
  const others = recent.filter((other) => textOf(other) !== textOf(used));
  write(editor, { lines, recent: [used, ...others].slice(0, maxRecent) });
}

export function recentOf(editor: Editor): readonly Used[] {
  return read(editor).recent;
}

/** What Up steps through: the line as `typed`, and then the earlier ones that start with it. */
export function recallable(editor: Editor, typed: string): string[] {
  const { lines } = read(editor);
  return [typed, ...lines.filter((line) => line !== typed && line.startsWith(typed))];
}
