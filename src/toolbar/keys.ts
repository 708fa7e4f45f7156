// Key names as CodeMirror's keymaps write them, such as "Mod-Shift-x".

/** CodeMirror also takes each one's initial, and "Ctrl" and "Cmd". */
const modifiers = ["Control", "Alt", "Shift", "Meta"];
const appleSigns = "⌃⌥⇧⌘";

export function isApple(): boolean {
  return /Mac|iP/.test(globalThis.navigator?.platform);
}

/** A key as `aria-keyshortcuts` spells it: "Control+B". Throws for a wrong modifier. */
export function ariaKey(name: string): string {
  return name.replace(/\S+/g, (stroke) => {
    const parts = stroke.split(/-(?!$)/);
    const key = parts.pop()!;
    const initials = parts.map((part) => {
      if (/^mod$/i.test(part)) return isApple() ? "M" : "C";
      if (/^cmd$/i.test(part)) return "M";
      if (/^([casm]|ctrl|control|alt|shift|meta)$/i.test(part)) return part[0].toUpperCase();
      throw new RangeError(`The key "${name}" has a wrong modifier`);
    });
    const held = modifiers.filter((modifier) => initials.includes(modifier[0]));
    return [...held, key[0].toUpperCase() + key.slice(1)].join("+");
  });
}

/** A key as this platform's menus spell it: "Ctrl+B" or "⌘B". */
export function keyLabel(name: string): string {
  if (!isApple()) return ariaKey(name).replaceAll("Control", "Ctrl");
  return ariaKey(name).replace(/(\w+)\+/g, (_, word) => appleSigns[modifiers.indexOf(word)]);
}

export function isKey(event: KeyboardEvent, name: string): boolean {
  const held = modifiers.filter((modifier) => event.getModifierState(modifier));
  const pressed = [...held, event.key === " " ? "Space" : event.key].join("+");
  return pressed.toUpperCase() === ariaKey(name).toUpperCase();
}

/** The event's `key`, which for Shift-Tab WebKitGTK gives as "Unidentified". */
export function keyOf({ key, code }: KeyboardEvent): string {
  return key === "Unidentified" ? code : key;
}

/** 0 for A to 25 for Z, or else -1. A key that types no Latin letter counts by its place. */
export function letterIndex({ key, code }: KeyboardEvent): number {
  const letter = /^[a-z]$/i.exec(key) ?? (/^.$/.test(key) && /(?<=^Key).$/.exec(code));
  return letter ? parseInt(letter[0], 36) - 10 : -1;
}

/** Whether a `contextmenu` event came from the Menu key, not a pointer or Shift-F10. */
export function fromMenuKey({ button, ctrlKey, shiftKey, pointerType }: PointerEvent): boolean {
  return button < 1 && !ctrlKey && !shiftKey && !/touch|pen/.test(pointerType);
}
