// A recursive-descent parser for Vim's legacy expressions. From the loosest rank to the tightest:
//
//     ?: ??     ||     &&     == =~ < is …     << >>     + - . * / %     ! - +     [] () ->
//
// It stops before the first thing that cannot go on the expression, such as the bar after a command.
import { message, type Message } from "../../core/phrase";
import { brief, ExError } from "../error";
import { checkLimit, maxNesting } from "../limits";
import { Float } from "../state/variables";
import type { Scanner } from "../syntax/scanner";
import { unescape } from "./escapes";
import { parseInteger, subtract } from "./integers";
import type {
  ArithmeticOperator,
  Comparator,
  Expression,
  Operand,
  Option,
  Register,
  Subscript,
  Suffix,
  Target,
  Targets,
  Variable,
} from "./tree";
import { isInteger } from "./values";

/** A text, and a place in it that the parser moves on. A `Scanner` is one. */
export type Source = Pick<Scanner, "text" | "position">;

const variableName = /[gbwtslav]:[\w#]*|[a-zA-Z_][\w#]*/y;
const lambdaHead = /\{\s*(?:[a-z_]\w*\s*,\s*)*(?:(?:[a-z_]\w*|\.\.\.)\s*)?->/iy;

function constant(value: string | number | bigint | Float): Expression {
  return { kind: "constant", value };
}

export class ExpressionParser {
  readonly #source: Source;
  #depth = 0;

  constructor(source: Source) {
    this.#source = source;
  }

  expression(): Expression {
    checkLimit(++this.#depth, maxNesting, "Past the limit of $1 expressions inside each other");
    const expression = this.#choice();
    this.#depth--;
    return expression;
  }

  /** An expression with nothing after it. */
  whole(): Expression {
    const expression = this.expression();
    this.#expect(/$/y, message`an operator or the end`);
    return expression;
  }

  target(): Target {
    this.#skipBlanks();
    const special = this.#registerOrOption();
    if (special) return special;
    if (this.#isAt(/\$\w/y))
      throw new ExError("unsupported", message`Vim's environment is not supported`);
    const variable = this.#variable();
    if (!variable) throw this.#unexpected(message`a variable's name`);
    const path: Subscript[] = [];
    for (;;) {
      const key = this.#take(/\.\w+/y)?.slice(1);
      if (key) path.push({ kind: "index", index: constant(key) });
      else if (this.#take(/\[/y)) path.push(this.#subscript());
      else return { kind: "item", variable, path };
    }
  }

  targets(): Targets {
    if (!this.#token(/\[/y)) return this.target();
    const items = [this.target()];
    while (this.#token(/,/y)) items.push(this.target());
    const rest = this.#token(/;/y) ? this.target() : undefined;
    this.#expect(/]/y, message`]`);
    return { kind: "unpacking", items, rest };
  }

  #take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#source.position;
    const found = pattern.exec(this.#source.text)?.[0];
    this.#source.position += found?.length ?? 0;
    return found;
  }

  #isAt(pattern: RegExp): boolean {
    pattern.lastIndex = this.#source.position;
    return pattern.test(this.#source.text);
  }

  #skipBlanks(): void {
    this.#take(/[ \t\n]*/y);
  }

  /** Like `#take`, after any blanks. If it finds nothing, the blanks stay unread. */
  #token(pattern: RegExp): string | undefined {
    const { position } = this.#source;
    this.#skipBlanks();
    const found = this.#take(pattern);
    if (found === undefined) this.#source.position = position;
    return found;
  }

  #expect(pattern: RegExp, what: Message): string {
    const found = this.#token(pattern);
    if (found === undefined) throw this.#unexpected(what);
    return found;
  }

  #unexpected(wanted: Message): ExError {
    const rest = this.#source.text.slice(this.#source.position).trim();
    const text = rest
      ? message`The expression needs ${wanted} at: ${brief(rest)}`
      : message`The expression needs ${wanted} at its end`;
    return new ExError("syntax", text);
  }

  #choice(): Expression {
    const condition = this.#logical("or", /\|\|/y, () =>
      this.#logical("and", /&&/y, () => this.#comparison()),
    );
    const sign = this.#token(/\?\??/y);
    if (!sign) return condition;
    const then = this.expression();
    if (sign === "??") return { kind: "fallback", value: condition, otherwise: then };
    this.#expect(/:/y, message`a colon`);
    return { kind: "choice", condition, then, otherwise: this.expression() };
  }

  #logical(kind: "and" | "or", operator: RegExp, condition: () => Expression): Expression {
    const conditions = [condition()];
    while (this.#token(operator)) conditions.push(condition());
    return conditions.length > 1 ? { kind, conditions } : conditions[0];
  }

  #comparison(): Expression {
    const left = this.#shift();
    const comparator = this.#token(/[=!][=~]|[<>]=?|is(?:not)?(?!\w)/y) as Comparator | undefined;
    if (!comparator) return left;
    const caseSign = this.#take(/[#?]/y);
    const ignoresCase = caseSign ? caseSign === "?" : undefined;
    return { kind: "comparison", comparator, ignoresCase, left, right: this.#shift() };
  }

  #shift(): Expression {
    const first = this.#arithmetic();
    const shifts = [];
    for (let sign = this.#token(/<<|>>/y); sign; sign = this.#token(/<<|>>/y)) {
      shifts.push({ isLeft: sign === "<<", by: this.#arithmetic() });
    }
    return shifts.length ? { kind: "shift", first, shifts } : first;
  }

  #arithmetic(): Expression {
    const operands = [this.#operand(true)];
    for (;;) {
      const mayBeKey = this.#isAt(/\.\w/y);
      const sign = this.#token(/\.\.?|[-+*/%]/y);
      if (!sign) break;
      const operator = sign[0] as ArithmeticOperator;
      const key = mayBeKey ? this.#peekWord() : undefined;
      // After a dot, `1.2` is two numbers.
      operands.push({ ...this.#operand(operator !== "."), operator, key });
    }
    const [{ signs, base, suffixes }] = operands;
    const isBare = operands.length === 1 && !signs.length && !suffixes.length;
    return isBare ? base : { kind: "arithmetic", operands };
  }

  #peekWord(): string {
    const word = this.#take(/\w+/y)!;
    this.#source.position -= word.length;
    return word;
  }

  #operand(allowsFloat: boolean): Operand {
    const signs: string[] = [];
    for (let sign = this.#token(/[-+!]/y); sign; sign = this.#token(/[-+!]/y)) signs.push(sign);
    signs.reverse();
    this.#skipBlanks();
    const base = this.#number(allowsFloat, signs) ?? this.#base();
    const suffixes: Suffix[] = [];
    // Only a function's name may stand apart from its parenthesis.
    if (base.kind === "variable" && this.#token(/\(/y)) suffixes.push(this.#call());
    for (let suffix = this.#suffix(); suffix; suffix = this.#suffix()) suffixes.push(suffix);
    return { signs, base, suffixes };
  }

  /** A number takes the `signs` next to it off the list, so that `-1->abs()` is 1. */
  #number(allowsFloat: boolean, signs: string[]): Expression | undefined {
    if (!this.#isAt(/\d/y)) return undefined;
    if (this.#isAt(/0z/iy)) throw new ExError("unsupported", message`Vim's blob is not supported`);
    const float = allowsFloat && this.#take(/\d+\.\d+(?:e[-+]?\d+)?(?![a-z\d.])/iy);
    const written = float || this.#take(/0x[\da-f]+|0b[01]+|0o[0-7]+|\d+/iy)!;
    if (this.#isAt(/[a-z\d]/iy)) throw this.#unexpected(message`an operator`);
    const ownSigns = signs.splice(0, signs.includes("!") ? signs.indexOf("!") : signs.length);
    const isNegative = ownSigns.filter((sign) => sign === "-").length % 2 === 1;
    const size = float ? new Float(Number(written)) : parseInteger(written);
    if (!isNegative) return constant(size);
    return constant(isInteger(size) ? subtract(0, size) : new Float(-size.value));
  }

  #base(): Expression {
    const found = this.#variable() ?? this.#string() ?? this.#registerOrOption() ?? this.#lambda();
    if (found) return found;
    if (this.#take(/\(/y)) {
      const inner = this.expression();
      this.#expect(/\)/y, message`)`);
      return inner;
    }
    if (this.#take(/\[/y))
      return { kind: "list", items: this.#items("]", () => this.expression()) };
    const brace = this.#take(/#?\{/y);
    if (brace) return this.#dictionary(brace === "#{");
    const name = this.#take(/\$\w+/y);
    if (name) return { kind: "environment", name };
    throw this.#unexpected(message`a value`);
  }

  #variable(): Variable | undefined {
    const written = this.#take(variableName);
    if (!written) return undefined;
    const prefix = written[1] === ":" ? written[0] : "";
    return { kind: "variable", prefix, name: prefix ? written.slice(2) : written };
  }

  #registerOrOption(): Register | Option | undefined {
    const register = this.#take(/@[^]?/y)?.slice(1);
    if (register !== undefined) {
      return { kind: "register", name: register === "@" ? '"' : register || '"' };
    }
    const option = this.#take(/&(?:[lg]:)?[a-z]\w*/iy);
    return option ? { kind: "option", name: option.replace(/&(?:[lg]:)?/, "") } : undefined;
  }

  #string(): Expression | undefined {
    const opener = this.#take(/\$?["']/y);
    if (!opener) return undefined;
    const isInterpolated = opener.startsWith("$");
    const isLiteral = opener.endsWith("'");
    const parts = [this.#stringPart(isLiteral, isInterpolated)];
    while (isInterpolated && this.#take(/\{/y)) {
      parts.push(this.expression());
      this.#expect(/}/y, message`}`);
      parts.push(this.#stringPart(isLiteral, true));
    }
    if (!this.#take(isLiteral ? /'/y : /"/y)) throw this.#unexpected(message`a closing quote`);
    return isInterpolated ? { kind: "interpolation", parts } : parts[0];
  }

  /** Reads up to the closing quote, or to the next expression in braces. */
  #stringPart(isLiteral: boolean, stopsAtBrace: boolean): Expression {
    const piece = isLiteral ? /[^'{}]+|''/y : /[^"\\{}]+|\\[^]/y;
    const brace = stopsAtBrace ? /\{\{|}}/y : /[{}]/y;
    const next = (): string | undefined => this.#take(piece) ?? this.#take(brace)?.[0];
    let written = "";
    for (let text = next(); text; text = next()) written += text;
    return constant(isLiteral ? written.replaceAll("''", "'") : unescape(written));
  }

  #lambda(): Expression | undefined {
    const head = this.#take(lambdaHead);
    if (!head) return undefined;
    const body = this.expression();
    this.#expect(/}/y, message`}`);
    return { kind: "lambda", parameters: head.match(/\w+/g) ?? [], body };
  }

  #dictionary(hasBareKeys: boolean): Expression {
    const entries = this.#items("}", () => {
      const key = hasBareKeys
        ? constant(this.#expect(/[\w-]+/y, message`a key`))
        : this.expression();
      this.#expect(/:/y, message`a colon`);
      return { key, value: this.expression() };
    });
    return { kind: "dictionary", entries };
  }

  /** Items with commas between them, and perhaps after them, up to `closer`. */
  #items<T>(closer: string, item: () => T): T[] {
    const end = new RegExp(`\\${closer}`, "y");
    const items: T[] = [];
    while (!this.#token(end)) {
      items.push(item());
      if (this.#token(/,/y)) continue;
      this.#expect(end, message`a comma or ${closer}`);
      break;
    }
    return items;
  }

  #suffix(): Suffix | undefined {
    if (this.#take(/\[/y)) return this.#subscript();
    if (this.#take(/\(/y)) return this.#call();
    if (!this.#token(/->/y)) return undefined;
    const callee = this.#variable() ?? this.#lambda();
    if (!callee) throw this.#unexpected(message`a function's name`);
    this.#expect(/\(/y, message`(`);
    return { ...this.#call(), kind: "method", callee };
  }

  #call(): Suffix & { kind: "call" } {
    return { kind: "call", arguments: this.#items(")", () => this.expression()) };
  }

  #subscript(): Subscript {
    const first = this.#isAt(/\s*:/y) ? undefined : this.expression();
    const isSlice = this.#token(/:/y);
    const last = isSlice && !this.#isAt(/\s*]/y) ? this.expression() : undefined;
    this.#expect(/]/y, message`]`);
    return isSlice ? { kind: "slice", first, last } : { kind: "index", index: first! };
  }
}

/** Parses a text that is one expression. */
export function parseExpression(text: string): Expression {
  return new ExpressionParser({ text, position: 0 }).whole();
}
