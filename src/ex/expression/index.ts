// Vim's legacy expressions. `parser.ts` makes a tree of the text, and `evaluate.ts` walks it, with
// the functions of `functions/table.ts`. No value is a plain object, so no name or key can reach
// into JavaScript.
import type { Context } from "../run/context";
import type { Steps } from "../run/steps";
import type { Value } from "../state/variables";
import { scopeOf } from "./scope";

export { assignItem, combine, removeItem, unpack } from "./assign";
export { charactersOf } from "./bytes";
export { completeAfter, completeFunction } from "./functions/table";
export { readOption, readRegister, writeRegister } from "./names";
export { ExpressionParser, parseExpression } from "./parser";
export { expressionReplacer, isExpression } from "./replacement";
export { scopeOf } from "./scope";
export { display, textToInsert } from "./show";
export type { ArithmeticOperator, Expression, Target, Targets } from "./tree";
export { isTrue, toList, toText } from "./values";

/** The value of the expression `source`. `textToInsert` makes text of it. */
export function* evaluateSource(context: Context, source: string): Steps<Value> {
  if (context.clock.isPauseDue()) yield context.clock.pause();
  const scope = scopeOf(context);
  return scope.evaluate(scope.parse(source));
}
