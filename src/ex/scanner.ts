import type { EditorState } from "@codemirror/state";
import { brief, ExError } from "./error";
import { checkLimit, maxCount } from "./limits";
import type { Statement } from "./parse";
import { scanPattern } from "./pattern";
import { linesOf } from "./registers";

/** A place in a script. Nothing but `nextLine` reads past the end of a line. */
export class Scanner {
  /** The present line. */
  text = "";
  position = 0;
  /** How many commands enclose the one being read. */
  depth = 0;
  /** The options that decide how patterns are read. */
  state: EditorState;
  /** For a half-typed line: its latest command, and where that one's name and argument start. */
  latest?: Statement;
  nameFrom = 0;
  argumentFrom = 0;
  /** The latest command that is not inside another. */
  outermost?: Statement;
  readonly #lines: string[];

  constructor(state: EditorState, source: string) {
    this.state = state;
    this.#lines = linesOf(source).reverse();
  }

  /** False at the end of the script. */
  nextLine(): boolean {
    const line = this.#lines.pop();
    this.text = line ?? "";
    this.position = 0;
    return line !== undefined;
  }

  /** Passes over what the sticky `pattern` matches, and gives that, or "". */
  take(pattern: RegExp): string {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text)?.[0] ?? "";
    this.position += found.length;
    return found;
  }

  /** Like `take`, after any blanks. */
  token(pattern: RegExp): string {
    this.take(/\s*/y);
    return this.take(pattern);
  }

  number(): number | undefined {
    const digits = this.token(/\d+/y);
    checkLimit(+digits, maxCount, "for a number");
    return digits ? +digits : undefined;
  }

  count(): number | undefined {
    const count = this.number();
    if (count === 0) throw new ExError("bad-argument", "A count must be at least 1");
    return count;
  }

  /** A pattern and its closing `delimiter`, which may be left off. */
  pattern(delimiter: string, magic?: boolean): string {
    const { source, end } = scanPattern(this.state, this.text, this.position, delimiter, magic);
    this.position = Math.min(end + delimiter.length, this.text.length);
    return source;
  }

  /** The text up to a `|` that is neither escaped nor in double quotes. */
  argument(): string {
    return this.token(/(?:\\.|"(?:\\.|[^"\\])*"|[^|])*/sy)
      .trim()
      .replaceAll("\\|", "|");
  }

  /** The rest of the line, bars included. */
  rest(): string {
    return this.token(/.*/sy);
  }

  /** Passes the end of a command. True if another follows on this line. */
  endCommand(): boolean {
    if (this.token(/\||".*/sy) === "|") return true;
    const rest = this.rest();
    if (rest) throw new ExError("syntax", `Unexpected text after the command: ${brief(rest)}`);
    return false;
  }
}
