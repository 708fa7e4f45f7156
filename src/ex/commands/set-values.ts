// How `set` writes and reads an option's value, by the type of its present one.

export function valueText(value: unknown): string {
  if (typeof value === "function") return "[function]";
  const isObject = typeof value === "object" && value !== null;
  const isRecord = isObject && !(value instanceof RegExp) && !Array.isArray(value);
  return isRecord ? JSON.stringify(value) : String(value ?? "");
}

function assignedNumber(current: number, sign: string, text: string): number | string {
  const number = text ? Number(text) : NaN;
  if (!Number.isFinite(number)) return text;
  if (sign === "+=") return current + number;
  if (sign === "-=") return current - number;
  return sign === "^=" ? current * number : number;
}

function assignedString(current: string, sign: string, text: string): string {
  if (sign === "+=") return current + text;
  if (sign === "-=") return current.replace(text, "");
  return sign === "^=" ? text + current : text;
}

function assignedList(current: unknown[], sign: string, text: string): unknown[] {
  const items = text ? text.split(",").map((item) => assignedValue(current[0], "=", item)) : [];
  const others = current.filter((item) => !items.includes(item));
  if (sign === "+=") return [...others, ...items];
  if (sign === "-=") return others;
  return sign === "^=" ? [...items, ...others] : items;
}

/** Without slashes around it, a pattern keeps the present flags. */
function assignedPattern(current: RegExp, text: string): RegExp {
  const [, source = text, flags = current.flags] = /^\/(.*)\/([a-z]*)$/s.exec(text) ?? [];
  return new RegExp(source, flags);
}

/** What `sign` and `text` make of a value. Text that does not suit its type is left as text. */
export function assignedValue(current: unknown, sign: string, text: string): unknown {
  if (typeof current === "number") return assignedNumber(current, sign, text);
  if (typeof current === "string") return assignedString(current, sign, text);
  if (Array.isArray(current)) return assignedList(current, sign, text);
  const replaces = sign === "=" || sign === ":";
  return current instanceof RegExp && replaces ? assignedPattern(current, text) : text;
}
