// Checks a value against what its option takes.
import { message, Message } from "../core/phrase";
import type { OptionSpec } from "./types";

/** The name of a value's type, as a message gives it. */
function kindOf(value: unknown): string {
  if (value instanceof RegExp) return "RegExp";
  if (Array.isArray(value)) return "list";
  return value === null || Number.isNaN(value) ? `${value}` : typeof value;
}

/** What the option's `validate` returns. If it throws, the error is its reason for refusing. */
function validate<T>(spec: OptionSpec<T>, value: T): boolean | string | void {
  try {
    return spec.validate?.(value);
  } catch (error) {
    return String(error);
  }
}

/** Why the option `name` does not take `value`; undefined if it does. */
export function reasonToRefuse<T>(
  name: string,
  spec: OptionSpec<T>,
  value: T,
): Message | undefined {
  const [wanted, given] = [kindOf(spec.value), kindOf(value)];
  if (spec.value != null && given !== wanted) {
    return message`The option "${name}" takes a ${new Message(wanted)}, not ${new Message(given)}`;
  }
  const { choices } = spec;
  if (choices && !choices.includes(value)) {
    return message`The option "${name}" takes one of: ${choices.join(", ")}`;
  }
  const verdict = validate(spec, value);
  if (verdict !== false && typeof verdict !== "string") return undefined;
  return verdict
    ? message`The option "${name}" does not take ${String(value)}: ${new Message(verdict)}`
    : message`The option "${name}" does not take ${String(value)}`;
}
