import { message } from "../../core/phrase";
import { brief, ExError } from "../error";
import { checkLimit, maxCount } from "../limits";

/** Finds where a pattern ends, which depends on the dialect that the editor's options ask for. */
export type PatternReader = (
  text: string,
  from: number,
  delimiter: string,
  magic?: boolean,
) => { source: string; end: number };

/**
 * In the string of an `:execute`, a carriage return is text, and so is a line feed that falls in a
 * pattern, a replacement or the keys of `:normal`.
 */
export type SourceKind = "script" | "string";

/** A place in a script. Nothing but `nextLine` and `joinLines` reads past the end of a line. */
export class Scanner {
  /** The present line. */
  text = "";
  position = 0;
  /** The lines that are left, the next one last. */
  readonly #lines: string[];
  readonly #readPattern: PatternReader;
  readonly #kind: SourceKind;

  constructor(source: string, readPattern: PatternReader, kind: SourceKind = "script") {
    const lines =
      kind === "string" ? source.split("\n") : source.replace(/\r?\n$/, "").split(/\r?\n/);
    this.#lines = lines.reverse();
    this.#readPattern = readPattern;
    this.#kind = kind;
  }

  get linesLeft(): number {
    return this.#lines.length;
  }

  /** False at the end of the script. */
  nextLine(): boolean {
    const line = this.#lines.pop();
    this.text = line ?? "";
    this.position = 0;
    return line !== undefined;
  }

  /** In a string, adds all the later lines to this one, with their line feeds. False if it cannot. */
  joinLines(): boolean {
    if (this.#kind !== "string" || !this.#lines.length) return false;
    this.text += `\n${this.#lines.splice(0).reverse().join("\n")}`;
    return true;
  }

  /** Whether the sticky `pattern` matches here. */
  isAt(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    return pattern.test(this.text);
  }

  /** Passes over what the sticky `pattern` matches, and gives that, or "". */
  take(pattern: RegExp): string {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text)?.[0] ?? "";
    this.position += found.length;
    return found;
  }

  skipBlanks(): void {
    this.take(/[^\S\r]*/y);
  }

  /** Like `take`, after any blanks. */
  token(pattern: RegExp): string {
    this.skipBlanks();
    return this.take(pattern);
  }

  get isAtDigit(): boolean {
    return /\d/.test(this.text.charAt(this.position));
  }

  number(): number | undefined {
    const digits = this.token(/\d+/y);
    if (!digits) return undefined;
    checkLimit(Number(digits), maxCount, "Past the limit of $1 for a number");
    return Number(digits);
  }

  count(): number | undefined {
    const count = this.number();
    if (count === 0) throw new ExError("bad-argument", message`A count must be at least 1`);
    return count;
  }

  /** A pattern, and whether its closing `delimiter` was there: it may be left off. */
  pattern(delimiter: string, magic?: boolean): { source: string; isClosed: boolean } {
    const { source, end } = this.#readPattern(this.text, this.position, delimiter, magic);
    const isClosed = end < this.text.length;
    if (!isClosed && this.joinLines()) return this.pattern(delimiter, magic);
    this.position = isClosed ? end + delimiter.length : this.text.length;
    return { source, isClosed };
  }

  /** The text up to a `|` that is neither escaped nor in double quotes. */
  argument(): string {
    return this.token(/(?:\\.|"(?:\\.|[^"\\])*"|[^|\r])*/sy)
      .trim()
      .replaceAll("\\|", "|");
  }

  /** The rest of the line, bars included. */
  rest(): string {
    return this.token(/.*/sy);
  }

  /** `rest`, which must not be empty. */
  requiredRest(): string {
    const rest = this.rest();
    if (!rest) throw new ExError("bad-argument", message`The command needs an argument`);
    return rest;
  }

  /** Passes the end of a command, with its comment. True if another follows on this line. */
  endCommand(): boolean {
    if (this.token(/\||"[^\r]*/y) === "|") return true;
    // A carriage return that no command has taken as its text ends the line.
    if (this.take(/\r/y)) this.#lines.push(this.take(/.*/sy));
    const rest = this.rest();
    if (rest)
      throw new ExError("syntax", message`Unexpected text after the command: ${brief(rest)}`);
    return false;
  }
}
