import { openSearchPanel } from "@codemirror/search";
import { list, number, spellcheck, wrap } from "../options/builtin/display";
import type { AnyOption } from "../options/types";
import { itemsWithFallbackKey } from "./config";
import { historyItems } from "./history-items";
import { iconButton, type icons } from "./icons";
import type { ToolbarControl, ToolbarItem } from "./item";

function optionToggle(name: keyof typeof icons, title: string, option: AnyOption): ToolbarControl {
  return { ...iconButton(name, title), option, mayLag: true };
}

/** The ready-made items, which `cockpit()` shows: history, `markupItems`, search and the option toggles. */
export function defaultItems(markupItems: readonly ToolbarItem[]): ToolbarItem[] {
  const search = { ...iconButton("search", "Search", "Mod-f"), command: openSearchPanel };
  itemsWithFallbackKey.add(search);
  return [
    ...historyItems,
    "|",
    ...markupItems,
    "|",
    search,
    optionToggle("wrap", "Wrap lines", wrap),
    optionToggle("number", "Line numbers", number),
    optionToggle("list", "Show whitespace", list),
    optionToggle("spellcheck", "Check spelling", spellcheck),
  ];
}
