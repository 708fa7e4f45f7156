import { parseKeyName } from "../../core/key-names";
import { message } from "../../core/phrase";
import { brief, ExError } from "../error";

/** The keys that have a name, each with Vim's name for it if that differs. */
const namedKeys: readonly { name: string; inVim?: string }[] = [
  { name: "Enter", inVim: "CR" },
  { name: "Escape", inVim: "Esc" },
  { name: "Backspace", inVim: "BS" },
  { name: "Delete", inVim: "Del" },
  { name: "Tab" },
  { name: "Space" },
  { name: "Insert" },
  { name: "Home" },
  { name: "End" },
  { name: "PageUp" },
  { name: "PageDown" },
  { name: "ArrowUp", inVim: "Up" },
  { name: "ArrowDown", inVim: "Down" },
  { name: "ArrowLeft", inVim: "Left" },
  { name: "ArrowRight", inVim: "Right" },
  { name: "|", inVim: "Bar" },
  { name: "<", inVim: "lt" },
];

/** In Vim's `<M-x>` the M is Alt, and Meta is `<D-x>`. */
function withoutVimBrackets(written: string): string {
  const inner = /^<(.+)>$/.exec(written)?.[1];
  return inner ? inner.replace(/\bM-/i, "A-").replace(/\bD-/i, "M-") : written;
}

/** A key without its modifiers, as a keymap spells it; undefined if there is no such key. */
function spellKey(word: string, hasModifiers: boolean): string | undefined {
  const lower = word.toLowerCase();
  const named = namedKeys.find(
    ({ name, inVim }) => name.toLowerCase() === lower || inVim?.toLowerCase() === lower,
  );
  if (named) return named.name;
  if (/^f\d\d?$/.test(lower)) return word.toUpperCase();
  return /^.$/u.exec(hasModifiers ? lower : word)?.[0];
}

/** A key as CodeMirror or Vim writes it (`Mod-s`, `<C-s>`), in one spelling that a keymap takes. */
export function readKeyName(written: string): string {
  const [, modifiers, word] = /^((?:\w+[-+](?!$))*)(.*)$/s.exec(withoutVimBrackets(written))!;
  const key = spellKey(word, modifiers !== "");
  // A modifier that CodeMirror does not know would make it throw at every key.
  const held = parseKeyName(`${modifiers.replaceAll("+", "-")}x`)?.[0].held;
  if (key && held) return [...held, key].join("-");
  throw new ExError("bad-argument", message`Not a key: ${brief(written)} (try F2, Mod-s or <C-s>)`);
}
