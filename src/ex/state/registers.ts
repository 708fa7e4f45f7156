import { ExError, unsupported } from "../error";
import type { Budget } from "../limits";
import type { Memory } from "./memory";

const unnamed = '"';

function checkName(name: string): void {
  if (/[+*=]/.test(name)) throw unsupported(`register ${name}`);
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

  read(name: string): string {
    checkName(name);
    const { registers, patterns } = this.#memory;
    const text = name === "/" ? patterns.latest?.source : registers[name.toLowerCase() || unnamed];
    if (text !== undefined) return text;
    throw new ExError("empty-register", `Nothing in register ${name || unnamed}`);
  }

  /** The script that `@name` runs. `@@` is the register that was run last. */
  readToRun(given: string): string {
    const name = given === "@" ? this.#memory.lastRunRegister : given;
    if (name === undefined) throw new ExError("no-previous", "No register has been run yet");
    const source = this.read(name);
    this.#memory.lastRunRegister = name;
    if (name === ":") this.#repeatedLastLine = true;
    return source;
  }

  /** Those that hold something, in the order of their names. */
  list(): { name: string; text: string }[] {
    const { registers, patterns } = this.#memory;
    return Object.entries({ ...registers, "/": patterns.latest?.source })
      .flatMap(([name, text]) => (text === undefined ? [] : { name, text }))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  storeYanked(name: string, text: string): void {
    if (this.#store(name, text) && !name) this.#memory.registers[0] = text;
  }

  storeDeleted(name: string, text: string): void {
    if (!this.#store(name, text)) return;
    const { registers } = this.#memory;
    if (text.includes("\n")) {
      for (let number = 9; number > 1; number--) registers[number] = registers[number - 1];
      registers[1] = text;
    } else if (!name) {
      registers["-"] = text;
    }
  }

  storeCommandLine(source: string): void {
    if (!this.#repeatedLastLine && source.trim()) this.#memory.registers[":"] = source;
  }

  /** A capital name appends. False for `_`, which keeps nothing. */
  #store(name: string, text: string): boolean {
    checkName(name);
    if (name === "_") return false;
    const { registers } = this.#memory;
    const key = name.toLowerCase();
    const appends = name !== key;
    if (appends) this.#budget.spend(text.length);
    const whole = appends ? (registers[key] ?? "") + text : text;
    if (name) registers[key] = whole;
    registers[unnamed] = whole;
    return true;
  }
}
