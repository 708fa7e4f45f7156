import { openSearchPanel, search } from "@codemirror/search";
import { Prec } from "@codemirror/state";
import { list, number, spellcheck, wrap } from "../options/builtin/display";
import { yielding } from "./config";
import { historyItems } from "./history-items";
import { iconButton } from "./icons";
import type { ToolbarItem } from "./item";
import { markdownItems } from "./markdown-items";

/** What `cockpit()` shows: history, markup, search and the option toggles. */
export function defaultItems(): ToolbarItem[] {
  const button = iconButton("search", "Search", "Mod-f");
  // The panel would otherwise append itself, and then be lost in a full reconfiguration.
  const support = [button.support!, Prec.lowest(search())];
  const find = { ...button, command: openSearchPanel, support };
  yielding.add(find);
  return [
    ...historyItems,
    "|",
    ...markdownItems,
    "|",
    find,
    { ...iconButton("wrap", "Wrap lines"), option: wrap },
    { ...iconButton("number", "Line numbers"), option: number },
    { ...iconButton("list", "Show whitespace"), option: list },
    { ...iconButton("spellcheck", "Check spelling"), option: spellcheck },
  ];
}
