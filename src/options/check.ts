// Checks a value against what its option takes.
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

/** Why an option does not take `value`; undefined if it does. */
export function reasonToRefuse<T>(spec: OptionSpec<T>, value: T): string | undefined {
  const kind = kindOf(spec.value);
  if (spec.value != null && kindOf(value) !== kind) return `takes a ${kind}, not ${kindOf(value)}`;
  const { choices } = spec;
  if (choices && !choices.includes(value)) return `takes one of: ${choices.join(", ")}`;
  const verdict = validate(spec, value);
  if (verdict !== false && typeof verdict !== "string") return undefined;
  const refusal = `does not take ${String(value)}`;
  return verdict ? `${refusal}: ${verdict}` : refusal;
}
