// Key names as CodeMirror's keymaps write them, such as "Mod-Shift-x".

const modifiers = [
  { pattern: /^(c|ctrl|control)$/i, name: "Control", sign: "⌃" },
  { pattern: /^a(lt)?$/i, name: "Alt", sign: "⌥" },
  { pattern: /^s(hift)?$/i, name: "Shift", sign: "⇧" },
  { pattern: /^(m|meta|cmd)$/i, name: "Meta", sign: "⌘" },
];

function isApple(): boolean {
  return /Mac|iP/.test(globalThis.navigator?.platform);
}

/** The modifiers that `stroke` holds, and its key. */
function parse(stroke: string): [held: typeof modifiers, key: string] {
  const parts = stroke.replace(/\bmod-/i, isApple() ? "m-" : "c-").split(/-(?!$)/);
  const key = parts.pop()!;
  const held = modifiers.filter(({ pattern }) => parts.some((part) => pattern.test(part)));
  if (held.length < parts.length) throw new RangeError(`The key "${stroke}" has a wrong modifier`);
  return [held, key.replace(/^./, (first) => first.toUpperCase())];
}

/** A key as `aria-keyshortcuts` spells it: "Control+B". Throws for a name that is no key's. */
export function ariaKey(name: string): string {
  return name.replace(/\S+/g, (stroke) => {
    const [held, key] = parse(stroke);
    return [...held.map((modifier) => modifier.name), key].join("+");
  });
}

/** A key as this platform's menus spell it: "Ctrl+B" or "⌘B". */
export function keyLabel(name: string): string {
  return ariaKey(name).replace(/(\w+)\+/g, (all, word) =>
    isApple()
      ? modifiers.find((modifier) => modifier.name === word)!.sign
      : all.replace("Control", "Ctrl"),
  );
}

export function isKey(event: KeyboardEvent, name: string): boolean {
  const [held, key] = parse(name);
  const down = [event.ctrlKey, event.altKey, event.shiftKey, event.metaKey];
  return (
    key.replace("Space", " ").toLowerCase() === event.key?.toLowerCase() &&
    modifiers.every((modifier, index) => held.includes(modifier) === down[index])
  );
}

/** 0 for A to 25 for Z, or else -1. A key that types no Latin letter counts by its place. */
export function letterIndex({ key, code }: KeyboardEvent): number {
  const letter = /^[a-z]$/i.exec(key) ?? (/^.$/u.test(key) && /(?<=^Key).$/.exec(code));
  return letter ? parseInt(letter[0], 36) - 10 : -1;
}

/** Whether a `contextmenu` event came from the Menu key, not a pointer or Shift-F10. */
export function fromMenuKey(event: PointerEvent): boolean {
  const { button, ctrlKey, shiftKey, pointerType } = event;
  return button < 1 && !ctrlKey && !shiftKey && !/touch|pen/.test(pointerType);
}
