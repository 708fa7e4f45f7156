import { openSearchPanel } from "@codemirror/search";
import { list, number, spellcheck, wrap } from "../options/builtin/display";
import { itemsWithFallbackKey } from "./config";
import { historyItems } from "./history-items";
import { iconButton } from "./icons";
import type { ToolbarItem } from "./item";
import { markdownItems } from "./markdown-items";

/** What `cockpit()` shows: history, markup, search and the option toggles. */
export function defaultItems(): ToolbarItem[] {
  const search = { ...iconButton("search", "Search", "Mod-f"), command: openSearchPanel };
  itemsWithFallbackKey.add(search);
  return [
    ...historyItems,
    "|",
    ...markdownItems,
    "|",
    search,
    { ...iconButton("wrap", "Wrap lines"), option: wrap },
    { ...iconButton("number", "Line numbers"), option: number },
    { ...iconButton("list", "Show whitespace"), option: list },
    { ...iconButton("spellcheck", "Check spelling"), option: spellcheck },
  ];
}
