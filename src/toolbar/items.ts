import { openSearchPanel } from "@codemirror/search";
import { list, number, spellcheck, wrap } from "../options/builtin/display";
import { historyItems } from "./history-items";
import { iconButton } from "./icons";
import type { ToolbarItem } from "./item";
import { markdownItems } from "./markdown-items";

/** What `cockpit()` shows: history, markup, search and the option toggles. */
export function defaultItems(): ToolbarItem[] {
  return [
    ...historyItems,
    "|",
    ...markdownItems,
    "|",
    { ...iconButton("search", "Search", "Mod-f"), command: openSearchPanel },
    { ...iconButton("wrap", "Wrap lines"), option: wrap },
    { ...iconButton("number", "Line numbers"), option: number },
    { ...iconButton("list", "Show whitespace"), option: list },
    { ...iconButton("spellcheck", "Check spelling"), option: spellcheck },
  ];
}
