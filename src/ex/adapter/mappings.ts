// Finds out what the user has mapped in codemirror-vim.
//
// It has no way to list its mappings, so keys are tried on a stand-in for an editor. A mapping to other
// keys presses them through `Vim.handleKey`, where we listen. Any other command first writes to the
// stand-in's state, which is frozen, and so ends before it has done anything.
import { message } from "../../core/phrase";
import { Refusal } from "../error";
import type { KeyMode, Keys } from "../normal/partner";
import { fromNotation, toNotation } from "./notation";
import type { VimKeys } from "./types";

/** What some keys are to it: nothing, the start of something, a command, or a mapping. */
type Meaning = "none" | "start" | "command" | { written: string; remaps: boolean };

/** The mappings that it comes with, for keys that we know better. */
const ownMappings = new Set(["s cl", "s c", "S cc", "S VdO", "<Space> l", "<CR> j^"]);

/** The keys that begin a longer command in Vim too. */
const vimsPrefixes = /^[gzZ[\]fFtTrmq@"'`ia]/;

function meaningOf(Vim: VimKeys, mode: KeyMode, names: string[], isNested = false): Meaning {
  const inputState = {
    keyBuffer: names.slice(0, -1),
    operator: mode === "operator" ? "delete" : null,
  };
  const vim = { inputState, insertMode: mode === "insert", visualMode: mode === "visual" };
  const standIn = {
    state: { vim },
    curOp: {},
    listSelections: () => [],
    operation: (run: () => void) => run(),
  };
  const run = Vim.findKey(standIn as never, names.at(-1)!, "mapping");
  if (vim.inputState !== inputState) return "none";
  if (inputState.keyBuffer.length) return "start";
  const { handleKey, suppressErrorLogging } = Vim;
  const meaning = { written: "", remaps: false };
  Object.freeze(inputState);
  Vim.suppressErrorLogging = true;
  Vim.handleKey = (_, key) => {
    if (!meaning.written && !isNested) {
      // From inside itself, a mapping is found again only if it remaps, and then presses nothing.
      const again = meaningOf(Vim, mode, names, true);
      meaning.remaps = typeof again === "object" && !again.written;
    }
    meaning.written += key;
    return true;
  };
  try {
    run?.();
    return meaning;
  } catch {
    return "command";
  } finally {
    Object.assign(Vim, { handleKey, suppressErrorLogging });
  }
}

/** The user's mappings, as they were when each was first asked for. */
export class Mappings {
  readonly #Vim: VimKeys;
  readonly #known = new Map<string, Meaning>();

  constructor(Vim: VimKeys) {
    this.#Vim = Vim;
  }

  /** Throws a `Refusal` for one that only codemirror-vim can run. */
  at(mode: KeyMode, keys: string, index: number): (Keys & { length: number }) | undefined {
    let meaning: Meaning = "start";
    let pressed = "";
    while (meaning === "start" && index + pressed.length < keys.length) {
      const code = keys.codePointAt(index + pressed.length)!;
      // It binds control keys itself, in ways that cannot be told from a user's.
      if ((code < 0x20 && code !== 0x0d) || code === 0x80) return undefined;
      pressed += String.fromCodePoint(code);
      meaning = this.#meaningOf(mode, pressed);
    }
    const isUsersCommand =
      meaning === "command" && pressed.length > 1 && !vimsPrefixes.test(pressed);
    if (typeof meaning === "string" && !isUsersCommand) return undefined;
    const name = toNotation(pressed).join("");
    if (typeof meaning === "string" || (mode !== "insert" && meaning.written.includes(":"))) {
      throw new Refusal(message`The mapping of ${name} cannot be run from here`);
    }
    if (ownMappings.has(`${name} ${meaning.written}`)) return undefined;
    const remaps = meaning.remaps && !meaning.written.startsWith(name);
    return { keys: fromNotation(meaning.written), remaps, length: pressed.length };
  }

  #meaningOf(mode: KeyMode, pressed: string): Meaning {
    const key = `${mode} ${pressed}`;
    if (!this.#known.has(key))
      this.#known.set(key, meaningOf(this.#Vim, mode, toNotation(pressed)));
    return this.#known.get(key)!;
  }
}
