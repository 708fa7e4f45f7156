/** The codes that docs/ex.md explains. */
export type ErrorCode =
  | "unknown-command"
  | "syntax"
  | "bad-range"
  | "bad-argument"
  | "bad-pattern"
  | "ambiguous"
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
  | "unknown-function"
  | "unknown-variable"
  | "bad-value"
  | "echoerr"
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

/** The end of a call that ran in slices, because the user stopped it or its text is gone. */
export class Cancellation extends ExError {
  constructor(message: string) {
    super("interrupted", message);
  }
}

/** Keys that we cannot run. Half of them would leave a mess, so the call changes nothing. */
export class Refusal extends ExError {
  constructor(message: string) {
    super("unsupported", message);
  }
}

/** Whether an error takes back the whole call, and so cannot be passed over by `silent!`. */
export function cancelsCall(error: ExError): boolean {
  if (error instanceof Cancellation || error instanceof Refusal) return true;
  return error.code === "limit" || error.code === "ambiguous";
}

export function unsupported(what: string): ExError {
  return new ExError("unsupported", `Vim's ${what} is not supported`);
}

/** Those of `parts` that are words or numbers, as one phrase. */
function phraseOf(...parts: unknown[]): string {
  const words = parts.filter((part) => typeof part === "string" || typeof part === "number");
  const phrase = words.filter(Boolean).join(" ");
  return phrase.trim() ? phrase : "";
}

/** The most telling words in what was thrown, be it a string, an error or an HTTP response. */
function reasonOf(thrown: unknown): string {
  const { message, status, statusText, name, code } = Object(thrown);
  return (
    phraseOf(thrown) ||
    phraseOf(message) ||
    phraseOf(status, statusText) ||
    phraseOf(typeof code === "string" ? code : "") ||
    phraseOf(name) ||
    "The command failed"
  );
}

/** Anything that was thrown, as an `ExError`. */
export function toExError(thrown: unknown): ExError {
  if (thrown instanceof ExError) return thrown;
  const { name, message = "" } = Object(thrown) as Partial<Error>;
  // Engines tell a string that is too long from other errors by nothing but the message.
  if (/string length|allocation size/.test(message)) return new ExError("limit", "Too much text");
  const code = name === "NoModificationAllowedError" ? "read-only" : "failed";
  return new ExError(code, reasonOf(thrown));
}

/** `text`, cut to a length that suits a message. */
export function brief(text: string): string {
  return text.length > 80 ? `${text.slice(0, 80)}…` : text;
}

/** Whether that many insertions, deletions, replacements or swaps can turn `a` into `b`. */
function isWithin(typos: number, a: string, b: string): boolean {
  if (a === b) return true;
  if (a[0] === b[0]) return isWithin(typos, a.slice(1), b.slice(1));
  if (!typos) return false;
  const restIsWithin = (skipInA: number, skipInB: number): boolean =>
    isWithin(typos - 1, a.slice(skipInA), b.slice(skipInB));
  const areSwapped = a[0] === b[1] && a[1] === b[0];
  return (
    restIsWithin(1, 1) ||
    restIsWithin(1, 0) ||
    restIsWithin(0, 1) ||
    (areSwapped && restIsWithin(2, 2))
  );
}

/** A phrase that offers the name closest to a misspelt `word`, or "" if none is close. */
export function suggest(word: string, names: readonly string[]): string {
  const mostTypos = Math.min(2, word.length / 3);
  for (let typos = 0; typos <= mostTypos; typos++) {
    const found = names.find((name) => isWithin(typos, word.toLowerCase(), name.toLowerCase()));
    if (found) return ` (did you mean "${found}"?)`;
  }
  return "";
}
