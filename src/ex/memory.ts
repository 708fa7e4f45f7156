import { perEditor } from "../core/editor";

/** A pattern as it was typed, with the `magic` that its command forced, if any. */
export interface Remembered {
  source: string;
  magic?: boolean;
  /** A search from codemirror-vim is a `RegExp`, whatever our options say. */
  javascript?: boolean;
  ignoreCase?: boolean;
}

/** What ex keeps from one call to the next. Undo does not touch it. */
export interface Memory {
  /** Whole lines end with a break. The unnamed register is `"`, the last command line `:`. */
  registers: Record<string, string | undefined>;
  /** The latest pattern of a search, of a substitution, and of either. */
  search?: Remembered;
  substitute?: Remembered;
  latest?: Remembered;
  /** The latest replacement as it was typed, and with its `~` filled in. */
  replacement?: string;
  expanded?: string;
  /** The latest substitution's flags. */
  flags?: string;
  /** The register that `@` ran last. */
  executed?: string;
  /** Whether the text had a final break when it last had any lines. */
  finalBreak?: boolean;
}

/** A call that is refused puts back the `memory` that it found. */
export const storeOf = perEditor<{ memory: Memory }>(() => ({ memory: { registers: {} } }));

export function copyMemory(memory: Memory): Memory {
  return { ...memory, registers: { ...memory.registers } };
}
