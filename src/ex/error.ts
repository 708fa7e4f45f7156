/** The codes that docs/ex.md explains. */
export type ErrorCode =
  | "unknown-command"
  | "syntax"
  | "bad-range"
  | "bad-argument"
  | "bad-pattern"
  | "not-found"
  | "no-previous"
  | "no-mark"
  | "empty-register"
  | "read-only"
  | "no-history"
  | "no-hook"
  | "unsupported"
  | "limit"
  | "interrupted"
  | "failed"
  | "unknown-option"
  | "no-mapping"
  | "unsaved"
  | "no-file-name"
  | "no-file"
  | "binary"
  | "encoding"
  | "read-failed"
  | "write-failed"
  | "partial-write"
  | "wrong-file";

/** A failure that ex reports: a stable `code`, and a message for people. */
export class ExError extends Error {
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

/** A failure that concerns one line alone. `:global` goes on, and reports it at the end. */
export class LineError extends ExError {}

export function unsupported(what: string): ExError {
  return new ExError("unsupported", `Vim's ${what} is not supported`);
}

/** The most telling words in what was thrown, be it a string, an error or an HTTP response. */
function reasonOf(thrown: unknown): string {
  const { message, status, statusText, name, code } = Object(thrown);
  const told = [
    [thrown],
    [message],
    [status, statusText],
    [typeof code === "string" && code],
    [name],
  ]
    .map((parts) => parts.filter((part) => part && /string|number/.test(typeof part)).join(" "))
    .find((words) => words.trim());
  return told ?? "The command failed";
}

/** Anything that was thrown, as an `ExError`. */
export function toExError(thrown: unknown): ExError {
  if (thrown instanceof ExError) return thrown;
  const { name, message = "" } = Object(thrown) as Partial<Error>;
  if (/string length|allocation size/.test(message)) return new ExError("limit", "Too much text");
  const code = name === "NoModificationAllowedError" ? "read-only" : "failed";
  return new ExError(code, reasonOf(thrown));
}

/** `text`, cut to a length that suits a message. */
export function brief(text: string): string {
  return text.length > 80 ? `${text.slice(0, 80)}…` : text;
}

/** Whether `budget` insertions, deletions, replacements or swaps can turn `a` into `b`. */
function near(a: string, b: string, budget: number): boolean {
  if (a === b) return true;
  if (a[0] === b[0]) return near(a.slice(1), b.slice(1), budget);
  const after = (skipA: number, skipB: number): boolean =>
    near(a.slice(skipA), b.slice(skipB), budget - 1);
  const swapped = a[0] === b[1] && a[1] === b[0];
  return budget > 0 && (after(1, 1) || after(1, 0) || after(0, 1) || (swapped && after(2, 2)));
}

/** A phrase that offers the name closest to a misspelt `word`, or "" if none is close. */
export function suggest(word: string, names: readonly string[]): string {
  for (let budget = 0; budget <= Math.min(2, word.length / 3); budget++) {
    const found = names.find((name) => near(word.toLowerCase(), name.toLowerCase(), budget));
    if (found) return ` (did you mean "${found}"?)`;
  }
  return "";
}
