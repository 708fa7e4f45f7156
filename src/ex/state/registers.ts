import { message } from "../../core/phrase";
import { ExError } from "../error";
import type { Budget } from "../limits";
import type { Memory, RegisterContent } from "./memory";

const unnamed = '"';

function checkName(name: string): void {
  if (/[+*=]/.test(name))
    throw new ExError("unsupported", message`Vim's register ${name} is not supported`);
}

/** Text counts as whole lines if it ends with a break. */
export function toContent(given: string | RegisterContent): RegisterContent {
  if (typeof given !== "string") return given;
  return { text: given, shape: given.endsWith("\n") ? "lines" : "characters" };
}

/** Whole lines on either side make the result whole lines. */
function appended(old: RegisterContent, added: RegisterContent): RegisterContent {
  if (old.shape === "lines") {
    return { text: old.text + added.text + (added.shape === "lines" ? "" : "\n"), shape: "lines" };
  }
  if (added.shape === "lines") return { text: `${old.text}\n${added.text}`, shape: "lines" };
  return { ...old, text: old.text + (old.shape === "block" ? "\n" : "") + added.text };
}

/** An editor's registers, by Vim's rules, for the length of one call. A name of "" means none. */
export class Registers {
  readonly #memory: Memory;
  readonly #budget: Budget;
  /** Whether the call ran `@:`, and so must not become the last command line itself. */
  #repeatedLastLine = false;

  constructor(memory: Memory, budget: Budget) {
    this.#memory = memory;
    this.#budget = budget;
  }

  /** Undefined if the register was never filled. */
  contentOf(name: string): RegisterContent | undefined {
    checkName(name);
    const { registers, patterns } = this.#memory;
    if (name !== "/") return registers[name.toLowerCase() || unnamed];
    return patterns.latest && { text: patterns.latest.source, shape: "characters" };
  }

  read(name: string): string {
    const content = this.contentOf(name);
    if (content) return content.text;
    throw new ExError("empty-register", message`Nothing in register ${name || unnamed}`);
  }

  /** The register that `@name` runs. `@@` is the one that was run last. */
  nameToRun(given: string): string {
    const name = given === "@" ? this.#memory.lastRunRegister : given;
    if (name === undefined) throw new ExError("no-previous", message`No register has been run yet`);
    this.#memory.lastRunRegister = name;
    if (name === ":") this.#repeatedLastLine = true;
    return name;
  }

  /** Those that hold something, in the order of their names. */
  list(): { name: string; text: string }[] {
    return Object.entries({ ...this.#memory.registers, "/": this.contentOf("/") })
      .flatMap(([name, content]) => (content ? { name, text: content.text } : []))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  /** Fills a register, and the unnamed one only if that stands for it. A capital name appends. */
  write(name: string, given: string | RegisterContent): void {
    checkName(name);
    if (name === "_") return;
    const { registers } = this.#memory;
    const content = toContent(given);
    const key = name.toLowerCase();
    const old = name === key ? undefined : registers[key];
    if (old) this.#budget.spend(content.text.length);
    const isUnnamedToo = registers[key] !== undefined && registers[key] === registers[unnamed];
    registers[key || unnamed] = old ? appended(old, content) : content;
    if (isUnnamedToo) registers[unnamed] = registers[key];
  }

  clear(name: string): void {
    checkName(name);
    this.#memory.registers[name] = undefined;
  }

  storeYanked(name: string, given: string | RegisterContent): void {
    if (name !== "_") this.#store(name && name !== unnamed ? name : "0", given);
  }

  /** The numbered registers take text of several lines, and any that `isNumbered`. */
  storeDeleted(name: string, given: string | RegisterContent, isNumbered = false): void {
    if (name === "_") return;
    const { registers } = this.#memory;
    const content = toContent(given);
    const spansLines = content.text.includes("\n");
    if (name) this.storeYanked(name, content);
    else if (spansLines) registers[unnamed] = content;
    else this.#store("-", content);
    if (!spansLines && !isNumbered) return;
    for (let number = 9; number > 1; number--) registers[number] = registers[number - 1];
    registers[1] = content;
  }

  storeCommandLine(source: string): void {
    if (!this.#repeatedLastLine && source.trim()) this.write(":", source);
  }

  /** Fills a register, and the unnamed one with the same. */
  #store(name: string, given: string | RegisterContent): void {
    const { registers } = this.#memory;
    this.write(name, given);
    registers[unnamed] = registers[name.toLowerCase()];
  }
}
