// Showing key names to people, and recognising keys in events.
import type { EditorState } from "@codemirror/state";
import { keyClashes } from "../core/chords";
import { modifiers, parseKeyName, platform, type Modifier, type Stroke } from "../core/key-names";

const appleSigns: Record<Modifier, string> = { Control: "⌃", Alt: "⌥", Shift: "⇧", Meta: "⌘" };

function strokesOf(name: string): Stroke[] {
  const strokes = parseKeyName(name);
  if (!strokes) throw new RangeError(`The key "${name}" has a wrong modifier`);
  return strokes;
}

/** Throws for a wrong modifier. CodeMirror would find it at the next keystroke, and lose all keys. */
export function checkKeyName(name: string): void {
  strokesOf(name);
}

/** An item's key, unless a chord of the editor takes it. */
export function workingKey(state: EditorState, key: string | undefined): string | undefined {
  return key && !keyClashes(state, key) ? key : undefined;
}

function formatKey(
  name: string,
  formatModifier: (modifier: Modifier) => string,
  formatName = (key: string): string => key,
): string {
  const formatStroke = ({ held, key }: Stroke): string =>
    held.map(formatModifier).join("") + formatName(key.charAt(0).toUpperCase() + key.slice(1));
  return strokesOf(name).map(formatStroke).join(" ");
}

/** A key as `aria-keyshortcuts` spells it: "Control+B". Throws for a wrong modifier. */
export function ariaKey(name: string): string {
  return formatKey(name, (modifier) => `${modifier}+`);
}

/** A key as this platform's menus spell it, in the editor's language: "Ctrl+B" or "⌘B". */
export function keyLabel(state: EditorState, name: string): string {
  const formatModifier = (modifier: Modifier): string =>
    platform() === "mac"
      ? appleSigns[modifier]
      : `${state.phrase(modifier === "Control" ? "Ctrl" : modifier)}+`;
  return formatKey(name, formatModifier, (key) => (key.length > 1 ? state.phrase(key) : key));
}

/** Whether `event` is the key that a keymap calls `name`. */
export function isKey(event: KeyboardEvent, name: string): boolean {
  const held = modifiers.filter((modifier) => event.getModifierState(modifier));
  const pressed = [...held, event.key === " " ? "Space" : event.key].join("+");
  return pressed.toUpperCase() === ariaKey(name).toUpperCase();
}

/** The event's `key`, which for Shift-Tab WebKitGTK gives as "Unidentified". */
export function keyOf({ key, code }: KeyboardEvent): string {
  return key === "Unidentified" ? code : key;
}

export const alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/** 0 for A to 25 for Z, or else -1. A key that types no Latin letter counts by its place. */
export function letterIndex({ key, code }: KeyboardEvent): number {
  if (/^[a-z]$/i.test(key)) return alphabet.indexOf(key.toUpperCase());
  const letterInThatPlace = /^Key([A-Z])$/.exec(code)?.[1];
  return key.length === 1 && letterInThatPlace ? alphabet.indexOf(letterInThatPlace) : -1;
}

/** Whether a `contextmenu` event came from the Menu key, not a pointer or Shift-F10. */
export function fromMenuKey({ button, ctrlKey, shiftKey, pointerType }: PointerEvent): boolean {
  // The key reports button 0 or -1. So do a long press, and Control with a click on a Mac.
  const byPointer = button > 0 || ctrlKey || pointerType === "touch" || pointerType === "pen";
  return !byPointer && !shiftKey;
}
