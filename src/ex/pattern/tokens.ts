const token =
  /\(\?(?:<\w+>|<?[:=!])|\\[upP]\{[\w=]+\}|\{[\d,]+\}|\\(?:x\w\w|u\w{4}|k<\w+>|[^])|\[(?:\\[^]|[^\]\\])*\]|[^]/g;

/** Splits a JavaScript pattern into group openings, counts, escapes, classes and characters. */
export function tokensOf(source: string): string[] {
  return source.match(token) ?? [];
}
