// Another Vim in the same editor, whose user has mappings, macros and a last change there.
//
// We run the keys ourselves as far as we can, so that a failed motion ends them as in Vim. Where we or
// the partner throw a `Refusal`, it is given the keys from the start of that command.
import { Facet } from "@codemirror/state";
import type { Editor } from "../../core/editor";

export type KeyMode = "normal" | "visual" | "operator" | "insert";

/** Some keys to press. */
export interface Keys {
  keys: string;
  /** Whether mappings apply to them. */
  remaps: boolean;
  /** For a macro that has only its commands: the keys of each visit to insert mode, in turn. */
  insertions?: readonly string[];
}

export interface Partner {
  /** Passes across the registers and the search that one side has changed since last time. */
  share(): void;
  /** The mapping that `keys` have at `index`, which is `length` code units of them. */
  mappingAt(mode: KeyMode, keys: string, index: number): (Keys & { length: number }) | undefined;
  /** Undefined unless the register was last filled on its side. */
  macro(register: string): Keys | undefined;
  /** Presses keys at the editor's cursor. */
  press(keys: Keys): void;
}

type PartnerFinder = (editor: Editor) => Partner | undefined;

/** What it is given is called once in each call that has a `:normal`. */
export const keyPartner = Facet.define<PartnerFinder, PartnerFinder | undefined>({
  combine: ([first]) => first,
});
