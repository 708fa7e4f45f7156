import type { Command, KeyBinding } from "@codemirror/view";

/** The keys of the command line, for the commands of either entry. */
export function exKeymapOf(open: Command, close: Command): readonly KeyBinding[] {
  return [
    { key: "Mod-;", run: open, scope: "editor search-panel ex-panel" },
    { key: "Escape", run: close },
  ];
}
