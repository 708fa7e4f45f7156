import type { Text } from "@codemirror/state";
import { perEditor } from "../../core/editor";
import type { Dialect, Place } from "../pattern";
import type { KeyMemory } from "./key-memory";
import { Variables } from "./variables";

/** A pattern as it was typed, with the `magic` that its command forced, if any. */
export interface Remembered {
  source: string;
  magic?: boolean;
  /** Set if the option has no say in it: `auto` has chosen one, or it is codemirror-vim's `RegExp`. */
  dialect?: Dialect;
  ignoreCase?: boolean;
}

/** The latest pattern of a search, of a substitution, and of either. */
export interface LastPatterns {
  search?: Remembered;
  substitute?: Remembered;
  latest?: Remembered;
}

export interface LastSubstitution {
  /** The replacement as it was typed, and with its `~` filled in. */
  replacement?: string;
  expanded?: string;
  /** How `auto` read the replacement, if it had to choose. */
  dialect?: Dialect;
  /** The flags that were on. */
  flags?: string;
}

/** The kinds of visual selection that Vim has, which are also those of a register's text. */
export type Shape = "characters" | "lines" | "block";

export interface RegisterContent {
  /** Whole lines end with a break. A block has breaks only between its rows. */
  readonly text: string;
  readonly shape: Shape;
  /** For a block, how many screen columns it has. */
  readonly width?: number;
}

/** What ex keeps from one call to the next. Undo does not touch it. */
export interface Memory {
  /** The unnamed register is `"`, the last command line `:`, and the last inserted text `.`. */
  registers: Record<string, RegisterContent | undefined>;
  /** The register that `@` ran last. */
  lastRunRegister?: string;
  patterns: LastPatterns;
  substitution: LastSubstitution;
  /** Where a command put the marks `[` and `]` in `doc`. */
  changeMarks?: { "[": Place; "]": Place; doc: Text };
  /** What the user answered when `auto` could not tell the dialect. */
  answeredDialect: Dialect | undefined;
  variables: Variables;
  keys: KeyMemory;
  /** Whether the text had a final break when it last had any lines. */
  hadFinalBreak: boolean;
}

export const memoryOf = perEditor<Memory>(() => ({
  registers: {},
  lastRunRegister: undefined,
  patterns: {},
  substitution: {},
  answeredDialect: undefined,
  variables: new Variables(),
  keys: {},
  hadFinalBreak: false,
}));

/** A copy to try things on, or to put back with `Object.assign`. */
export function copyMemory(memory: Memory): Memory {
  return {
    ...memory,
    registers: { ...memory.registers },
    patterns: { ...memory.patterns },
    substitution: { ...memory.substitution },
    variables: memory.variables.copy(),
    keys: { ...memory.keys },
  };
}
