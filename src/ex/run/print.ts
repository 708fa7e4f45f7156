import { linesIn } from "../buffer/buffer";
import type { Context } from "./context";

/** Spells control characters as `^I` and the like. */
export function withVisibleControls(text: string): string {
  return text.replace(/[^ -~\x80-\uffff]/g, (control) => {
    return `^${String.fromCharCode(control.charCodeAt(0) ^ 64)}`;
  });
}

/** Among the `flags`, `#` adds the line's number and `l` shows tabs and line ends. */
export function printLine({ buffer, report }: Context, number: number, flags: string): void {
  const text = buffer.text(number);
  const width = Math.max(3, String(buffer.count).length);
  const label = flags.includes("#") ? `${String(number).padStart(width)} ` : "";
  report.print(label + (flags.includes("l") ? `${withVisibleControls(text)}$` : text));
}

/** Prints the cursor's line if `flags` have any of `p`, `#` and `l`. */
export function printAsFlagsAsk(context: Context, flags: string): void {
  if (!flags || !/[p#l]/.test(flags)) return;
  const { line } = context.cursor;
  if (line <= context.buffer.count) printLine(context, line, flags);
}

export function printText({ report }: Context, text: string): void {
  if (!text) return;
  for (const line of linesIn(text)) report.print(line);
}
