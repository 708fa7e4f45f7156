import { openSearchPanel } from "@codemirror/search";
import { list, number, spellcheck, wrap } from "../options/builtin/display";
import { historyItems } from "./history-items";
import { icons } from "./icons";
import type { ToolbarItem } from "./item";
import { markdownItems } from "./markdown-items";

export { icons };

/** What `cockpit()` shows: history, markup, search and the option toggles. */
export function defaultItems(): ToolbarItem[] {
  return [
    ...historyItems,
    "|",
    ...markdownItems,
    "|",
    { name: "search", title: "Search", icon: icons.search, key: "Mod-f", command: openSearchPanel },
    ...[wrap, number, list, spellcheck].map((option) => ({
      name: option.name,
      title: option.spec.description,
      icon: icons[option.name as keyof typeof icons],
      option,
    })),
  ];
}
