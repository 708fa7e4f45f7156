// What keys are called, and the two ways in which one can go wrong.
import { Message, type Phrase } from "../../core/phrase";
import { Refusal } from "../error";

/** The character that a letter gives with Ctrl. */
export function ctrl(letter: string): string {
  return String.fromCharCode(letter.charCodeAt(0) & 0x1f);
}

export const escape = "\x1b";
export const backspace = "\b";
export const interrupt = ctrl("c");

/** Vim writes a key that has no character as this one and two more. */
export const specialPrefix = "\x80";

export const special = {
  Left: "\x80kl",
  Right: "\x80kr",
  Up: "\x80ku",
  Down: "\x80kd",
  Home: "\x80kh",
  End: "\x80@7",
  Del: "\x80kD",
  BS: "\x80kb",
} as const;

const names = new Map<string, string>([
  ...Object.entries(special).map(([name, key]) => [key, name] as const),
  [escape, "Esc"],
  ["\r", "CR"],
  ["\t", "Tab"],
  [" ", "Space"],
]);

/** A key as Vim's help writes it, such as `x`, `<Esc>` or `<C-W>`. */
export function nameOf(key: string): string {
  if (names.has(key)) return `<${names.get(key)}>`;
  if (key.startsWith(specialPrefix)) return `<t_${key.slice(1)}>`;
  return key < " " ? `<C-${String.fromCharCode(key.charCodeAt(0) + 64)}>` : key;
}

/** The key that has this name between angle brackets. */
export function keyNamed(name: string): string | undefined {
  const wanted = name.toLowerCase();
  if (wanted === "lt") return "<";
  return [...names].find(([, each]) => each.toLowerCase() === wanted)?.[0];
}

/** Whether a key gives up the command that it comes in. So does the end of the keys, which is "". */
export function isCancel(key: string): boolean {
  return key === "" || key === escape || key === interrupt;
}

export function refuse(
  keys: Iterable<string>,
  refusal: Phrase = "Vim's normal-mode key $1 is not supported",
): never {
  const name = [...keys].map(nameOf).join("");
  throw new Refusal(new Message(refusal, name));
}

/** Where Vim beeps: no error, but the rest of the keys are dropped. One object, as it is frequent. */
export const failure = new Error("The command could not be done here");

export function fail(): never {
  throw failure;
}

/** A command that was given up by Escape. The keys after it still run. */
export const abandonment = new Error("The command was given up");
