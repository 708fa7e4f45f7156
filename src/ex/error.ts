import { inEnglish, message, Message } from "../core/phrase";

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

/** A failure that ex reports: a stable `code`, and a `text` that is translated where the call ends. */
export class ExError extends Error {
  readonly code: ErrorCode;
  text: Message;

  constructor(code: ErrorCode, text: Message) {
    super(inEnglish(text));
    this.code = code;
    this.text = text;
  }

  /** Lets a caller that knows more say so, on the error's way up. */
  reword(text: Message): void {
    this.text = text;
    this.message = inEnglish(text);
  }
}

/** A failure that concerns one line alone. `:global` goes on, and reports it at the end. */
export class LineError extends ExError {}

/** The end of a call that ran in slices, because the user stopped it or its text is gone. */
export class Cancellation extends ExError {
  constructor(text: Message) {
    super("interrupted", text);
  }
}

/** Keys that we cannot run. Half of them would leave a mess, so the call changes nothing. */
export class Refusal extends ExError {
  constructor(text: Message) {
    super("unsupported", text);
  }
}

/** Whether an error takes back the whole call, and so cannot be passed over by `silent!`. */
export function cancelsCall(error: ExError): boolean {
  if (error instanceof Cancellation || error instanceof Refusal) return true;
  return error.code === "limit" || error.code === "ambiguous";
}

/** Text that is the user's own, and so is never translated. */
export function verbatim(text: string): Message {
  return message`${text}`;
}

/** `text`, followed by the `note` in brackets if there is one. */
export function withNote(text: Message, note: Message | undefined): Message {
  return note ? message`${text} (${note})` : text;
}

/** For a piece of Vim's syntax, as it is `written`. */
export function unsupported(written: string): ExError {
  return new ExError("unsupported", message`Vim's ${written} is not supported`);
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
    phraseOf(name)
  );
}

/** Anything that was thrown, as an `ExError`. */
export function toExError(thrown: unknown): ExError {
  if (thrown instanceof ExError) return thrown;
  const { name, message: words = "", cause } = Object(thrown) as Partial<Error>;
  if (cause instanceof Message) return new ExError("failed", cause);
  // Engines tell a string that is too long from other errors by nothing but the message.
  if (/string length|allocation size/.test(words))
    return new ExError("limit", message`Too much text`);
  const code = name === "NoModificationAllowedError" ? "read-only" : "failed";
  return new ExError(code, new Message(reasonOf(thrown) || "The command failed"));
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

/** A note that offers the name closest to a misspelt `word`, if one is close. */
export function suggest(word: string, names: readonly string[]): Message | undefined {
  const mostTypos = Math.min(2, word.length / 3);
  for (let typos = 0; typos <= mostTypos; typos++) {
    const found = names.find((name) => isWithin(typos, word.toLowerCase(), name.toLowerCase()));
    if (found) return message`did you mean "${found}"?`;
  }
  return undefined;
}
