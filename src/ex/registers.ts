import type { Context } from "./context";
import { ExError, unsupported } from "./error";

/** The lines of a text in which a final break starts no new one. */
export function linesOf(text: string): string[] {
  return text.replace(/\r?\n$/, "").split(/\r\n?|\n/);
}

function checkName(name: string): void {
  if (/[+*=]/.test(name)) throw unsupported(`register ${name}`);
}

export function readRegister({ memory }: Context, name: string): string {
  checkName(name);
  const text = name === "/" ? memory.latest?.source : memory.registers[name.toLowerCase() || '"'];
  if (text === undefined) throw new ExError("empty-register", `Nothing in register ${name || '"'}`);
  return text;
}

/** Stores yanked or `deleted` text. A capital name appends, and `_` keeps nothing. */
export function writeRegister(context: Context, name: string, text: string, deleted = false): void {
  const { registers } = context.memory;
  checkName(name);
  if (name === "_") return;
  if (deleted && text.includes("\n")) {
    for (let number = 9; number > 1; number--) registers[number] = registers[number - 1];
    registers[1] = text;
  } else if (!name) registers[deleted ? "-" : 0] = text;
  const lower = name.toLowerCase();
  if (name !== lower) {
    context.budget.spend(text.length);
    text = (registers[lower] ?? "") + text;
  }
  if (name) registers[lower] = text;
  registers['"'] = text;
}
