// Key names as CodeMirror's keymaps write them, such as "Mod-Shift-x" or "Ctrl-k Ctrl-c".

/** The modifiers as `KeyboardEvent` names them, in the order in which menus show them. */
export const modifiers = ["Control", "Alt", "Shift", "Meta"] as const;

export type Modifier = (typeof modifiers)[number];

const spellings: Record<Modifier, readonly string[]> = {
  Control: ["c", "ctrl", "control"],
  Alt: ["a", "alt"],
  Shift: ["s", "shift"],
  Meta: ["m", "meta", "cmd"],
};

/** One key with the modifiers that are held for it. A chord has several strokes. */
export interface Stroke {
  /** In the order of `modifiers`. */
  held: Modifier[];
  /** As written, but always "Space" for the space bar. */
  key: string;
}

/** The field of a `KeyBinding` that applies on this system. */
export function platform(): "mac" | "win" | "linux" | "key" {
  const name = globalThis.navigator?.platform ?? "";
  if (/Mac|iP/.test(name)) return "mac";
  if (/Win/.test(name)) return "win";
  return /Linux|X11/.test(name) ? "linux" : "key";
}

function modifierNamed(word: string): Modifier | undefined {
  const spelling = word.toLowerCase();
  if (spelling === "mod") return platform() === "mac" ? "Meta" : "Control";
  return modifiers.find((modifier) => spellings[modifier].includes(spelling));
}

/** The strokes of a key name, or null if it has a modifier that CodeMirror does not know. */
export function parseKeyName(name: string): Stroke[] | null {
  const strokes: Stroke[] = [];
  // A space or a hyphen at the very end is the key itself.
  for (const stroke of name.split(/ (?!$)/)) {
    const words = stroke.split(/-(?!$)/);
    const key = words.pop()!;
    const named = words.map(modifierNamed);
    if (named.includes(undefined)) return null;
    const held = modifiers.filter((modifier) => named.includes(modifier));
    strokes.push({ held, key: key === " " ? "Space" : key });
  }
  return strokes;
}
