// What expressions know during one call of ex, besides its `Context`.
//
// An expression is evaluated in one go, since a generator for each node would cost many times the
// work itself. So it cannot pause, and whatever may loop asks `checkTime` instead.
import { message } from "../../core/phrase";
import { ExError } from "../error";
import { checkLimit, maxCallDepth, maxScriptLength, maxStoredSize } from "../limits";
import type { Match } from "../pattern";
import type { Context } from "../run/context";
import type { Steps } from "../run/steps";
import { Funcref, type Dictionary, type Value } from "../state/variables";
import { callFunction, evaluate } from "./evaluate";
import { functions, unknownFunction } from "./functions/table";
import { parseExpression } from "./parser";
import { StringPatterns } from "./patterns";
import { Recent } from "./recent";
import type { Expression } from "./tree";

/** About how many bytes an item takes in its list. */
const itemSize = 16;

function sizeOf(value: Value): number {
  if (typeof value === "string") return value.length;
  if (Array.isArray(value)) return value.length * itemSize;
  return value instanceof Map ? value.size * itemSize : 0;
}

/** Engines tell an overflow of their stack from other errors by nothing but the message. */
function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack|too much recursion/.test(error.message);
}

/** What holds only for a part of an expression. */
interface Frame {
  /** The arguments of the enclosing lambdas. */
  locals?: Dictionary;
  /** What `submatch()` reads. */
  match?: Match;
  /** `v:key` and `v:val`. */
  item?: { key: Value; value: Value };
}

export class Scope {
  readonly context: Context;
  readonly patterns: StringPatterns;
  #frame: Frame = {};
  #depth = 0;
  #storedSize = 0;
  readonly #parsed = new Recent<Expression>();

  constructor(context: Context) {
    this.context = context;
    this.patterns = new StringPatterns(context);
  }

  get frame(): Readonly<Frame> {
    return this.#frame;
  }

  /** Throws past the call's time limit. */
  checkTime(): void {
    this.context.clock.checkTime();
  }

  /** Accounts for a value that goes into a list or a dictionary, and gives it back. */
  store<T extends Value>(value: T): T {
    this.#storedSize += itemSize + sizeOf(value);
    checkLimit(
      this.#storedSize,
      maxStoredSize,
      "Past the limit of $1 bytes in lists and dictionaries",
    );
    return value;
  }

  parse(source: string): Expression {
    checkLimit(source.length, maxScriptLength, "Past the limit of $1 characters in an expression");
    return this.#parsed.get(source) ?? this.#parsed.keep(source, parseExpression(source));
  }

  /** Evaluates an expression that another one has called for, with `changes` to the frame. */
  evaluate(expression: Expression, changes: Frame = {}): Value {
    return this.#within(changes, () => evaluate(expression, this));
  }

  call(callee: Funcref, values: Value[], changes: Frame = {}): Value {
    return this.#within(changes, () => callFunction(callee, values, this));
  }

  /** The built-in function of that name. */
  functionNamed(name: string): Funcref {
    if (!functions.has(name)) throw unknownFunction(name);
    return new Funcref(name);
  }

  /** Runs `steps` to their end, which they have to reach without waiting. */
  runNow<T>(steps: Steps<T>): T {
    return this.context.clock.withoutPauses(() => {
      let step = steps.next();
      while (!step.done) {
        const refusal = message`An expression cannot wait for a file or a hook, or run a host's command`;
        step = steps.throw(new ExError("unsupported", refusal));
      }
      return step.value;
    });
  }

  #within<T>(changes: Frame, action: () => T): T {
    const outer = this.#frame;
    const { locals = outer.locals, match = outer.match, item = outer.item } = changes;
    this.checkTime();
    checkLimit(
      this.#depth + 1,
      maxCallDepth,
      "Past the limit of $1 calls of functions inside each other",
    );
    this.#frame = { locals, match, item };
    this.#depth++;
    try {
      return action();
    } catch (error) {
      // Calls and expressions that are each within their limit may still be too deep together.
      throw isStackOverflow(error)
        ? new ExError("limit", message`The expression goes too deep`)
        : error;
    } finally {
      this.#frame = outer;
      this.#depth--;
    }
  }
}

const scopes = new WeakMap<Context, Scope>();

export function scopeOf(context: Context): Scope {
  if (!scopes.has(context)) scopes.set(context, new Scope(context));
  return scopes.get(context)!;
}
