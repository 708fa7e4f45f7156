// What `:put` adds: a register's text, or after `=` an expression's value.
import { message } from "../../core/phrase";
import { ExError, withNote } from "../error";
import { parseExpression, scopeOf, textToInsert, type Expression } from "../expression";
import type { Context } from "../run/context";
import type { Scanner } from "../syntax/scanner";

/** Unlike in other expressions, `|` and `"` end the command here unless they have a backslash. */
export function parsePutExpression(scanner: Scanner): Expression | undefined {
  if (scanner.text[scanner.position - 1] !== "=") return undefined;
  const source = scanner.take(/(?:\\[|"]|[^|"])*/y).replace(/\\([|"])/g, "$1");
  try {
    return parseExpression(source);
  } catch (error) {
    const wasCutShort = scanner.position < scanner.text.length;
    if (error instanceof ExError && wasCutShort) {
      error.reword(withNote(error.text, message`after put =, write \\" and \\|`));
    }
    throw error;
  }
}

export function textToPut(context: Context, register: string, expression?: Expression): string {
  if (expression) return textToInsert(scopeOf(context).evaluate(expression), context.budget);
  if (register === "_") return "";
  // Characters that end with a break have an empty last line.
  const text = context.registers.read(register);
  return context.registers.contentOf(register)!.shape === "lines" ? text : `${text}\n`;
}
