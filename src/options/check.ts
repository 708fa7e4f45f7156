import type { OptionSpec } from "./types";

function kindOf(value: unknown): string {
  if (value instanceof RegExp) return "RegExp";
  if (Array.isArray(value)) return "list";
  return value === null || Number.isNaN(value) ? `${value}` : typeof value;
}

function verdictOn<T>(spec: OptionSpec<T>, value: T): boolean | string | void {
  try {
    return spec.validate?.(value);
  } catch (error) {
    return String(error);
  }
}

/** Why an option does not take `value`; undefined if it does. */
export function objection<T>(spec: OptionSpec<T>, value: T): string | undefined {
  const kind = kindOf(spec.value);
  if (spec.value != null && kindOf(value) !== kind) return `takes a ${kind}, not ${kindOf(value)}`;
  if (spec.choices?.includes(value) === false) return `takes one of: ${spec.choices.join(", ")}`;
  const verdict = verdictOn(spec, value);
  if (verdict === false || typeof verdict === "string") {
    return `does not take ${String(value)}${verdict ? `: ${verdict}` : ""}`;
  }
  return undefined;
}
