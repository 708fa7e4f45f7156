// Makes an item's key do what its tooltip says on any keyboard layout.
//
// CodeMirror looks a key up by the character that it types, and only then by the key's own name. So
// on some layouts another binding gets there first:
//
//     Mod-Shift-7   types "/" on a German keyboard   Mod-/ makes a comment
//     Cmd-Alt-5     types "[" on a German Mac        Cmd-Alt-[ folds
//
// Where that would happen to a key of the pack's, this runs the bindings of the promised key first.
import { EditorView } from "@codemirror/view";
import { bindingsFor, isPackBinding } from "../core/chords";
import { modifiers, platform, type Modifier } from "../core/key-names";

/** The `keyCode` of punctuation that has a key of its own on most layouts. */
const punctuation: Record<number, string> = { 188: ",", 190: "." };

/** What is printed on a key, as far as an event tells. Only `keyCode` follows the layout's letters. */
function keyCap({ code, keyCode }: KeyboardEvent): string | undefined {
  const digit = /^Digit(\d)$/.exec(code)?.[1];
  if (digit) return digit;
  const isLetter = keyCode >= 65 && keyCode <= 90;
  return isLetter ? String.fromCharCode(keyCode).toLowerCase() : punctuation[keyCode];
}

/** Whether the event may type text. Windows reports AltGr as Control and Alt. */
function mayType(event: KeyboardEvent): boolean {
  if (event.metaKey) return false;
  if (!event.ctrlKey || event.getModifierState("AltGraph")) return true;
  return event.altKey && platform() === "win";
}

/** The names that a tooltip may have given the key, and the name that CodeMirror tries first. */
function namesOf(event: KeyboardEvent): { promised: string[]; typed: string } {
  const held = modifiers.filter((modifier) => event.getModifierState(modifier));
  const nameOf = (key: string, ...without: Modifier[]): string =>
    [...held.filter((modifier) => !without.includes(modifier)), key].join("-");
  const cap = keyCap(event);
  const promised = cap && cap !== event.key.toLowerCase() ? [nameOf(cap)] : [];
  // A Mac has its rarer characters under Option: on a German one, "\" is Option-Shift-7.
  const neededOption = platform() === "mac" && event.altKey && promised.length > 0;
  if (neededOption) promised.push(nameOf(event.key, "Alt", "Shift"));
  return { promised, typed: nameOf(event.key, "Shift") };
}

function runPromisedKey(event: KeyboardEvent, view: EditorView): boolean {
  if (mayType(event)) return false;
  const { state } = view;
  const { promised, typed } = namesOf(event);
  if (!promised.length) return false;
  // CodeMirror does not try the key's own name for a dead key.
  const isMissed = event.key === "Dead" || bindingsFor(state, typed).length > 0;
  if (!isMissed) return false;
  return promised.some((name) => {
    const bindings = bindingsFor(state, name);
    return bindings.some(isPackBinding) && bindings.some(({ run }) => run?.(view));
  });
}

/** It has to come before the keymaps, which have the default precedence. */
export const keysOnAnyLayout = EditorView.domEventHandlers({ keydown: runPromisedKey });
