// What the parser makes of an expression.
//
// Operators of one rank are a list rather than a chain of nodes, so that a long sum is not deep.
// `+ - . * / %` are even one list for two ranks, since only the values tell what `a.b * 2` means:
// the entry `b` of a dictionary, doubled, or a string with `b * 2` joined to it.
import type { Value } from "../state/variables";

export type ArithmeticOperator = "+" | "-" | "." | "*" | "/" | "%";
export type Comparator = "==" | "!=" | "<" | "<=" | ">" | ">=" | "=~" | "!~" | "is" | "isnot";

export interface Variable {
  kind: "variable";
  /** The `g` of `g:count`, or "". */
  prefix: string;
  /** "" for `g:` alone, which is a dictionary of all those variables. */
  name: string;
}

export interface Register {
  kind: "register";
  name: string;
}

export interface Option {
  kind: "option";
  name: string;
}

export interface Lambda {
  kind: "lambda";
  parameters: string[];
  body: Expression;
}

export interface Comparison {
  kind: "comparison";
  comparator: Comparator;
  /** Undefined leaves it to the `ignorecase` option. */
  ignoresCase: boolean | undefined;
  left: Expression;
  right: Expression;
}

export type Subscript =
  { kind: "index"; index: Expression } | { kind: "slice"; first?: Expression; last?: Expression };

export type Suffix =
  | Subscript
  | { kind: "call"; arguments: Expression[] }
  | { kind: "method"; callee: Expression; arguments: Expression[] };

/** One part of a sum or product, such as the `* -list[0]` of `2 * -list[0]`. */
export interface Operand {
  /** Missing for the first. */
  operator?: ArithmeticOperator;
  /** Set after a dot without blanks. It is the key to look up, if a dictionary comes before. */
  key?: string;
  /** Any of `!`, `-` and `+`, the innermost first. */
  signs: string[];
  base: Expression;
  suffixes: Suffix[];
}

export type Expression =
  | Variable
  | Register
  | Option
  | Lambda
  | Comparison
  | { kind: "constant"; value: Value }
  | { kind: "environment"; name: string }
  | { kind: "list"; items: Expression[] }
  | { kind: "dictionary"; entries: { key: Expression; value: Expression }[] }
  | { kind: "interpolation"; parts: Expression[] }
  | { kind: "arithmetic"; operands: Operand[] }
  | { kind: "shift"; first: Expression; shifts: { isLeft: boolean; by: Expression }[] }
  | { kind: "and" | "or"; conditions: Expression[] }
  | { kind: "fallback"; value: Expression; otherwise: Expression }
  | { kind: "choice"; condition: Expression; then: Expression; otherwise: Expression };

/** What `:let`, `:unlet` and `:for` assign to. */
export type Target = Register | Option | { kind: "item"; variable: Variable; path: Subscript[] };

/** One target, or several that take a list apart: `[a, b; rest]`. */
export type Targets = Target | { kind: "unpacking"; items: Target[]; rest?: Target };
