// Puts `cockpit()` together, from the parts of the main entry or from those of the lazy one.
import type { Extension } from "@codemirror/state";
import type { Command } from "@codemirror/view";
import type { ExPanelConfig } from "./ex";
import { builtinOptions, type EditorOptions } from "./options";
import type { AnyOption } from "./options/types";
import { marksField } from "./range/tree/marks";
import type { ToolbarConfig, ToolbarItem } from "./toolbar";
import { toolbarWith } from "./toolbar/create";
import { iconButton } from "./toolbar/icons";
import { defaultItems } from "./toolbar/items";
import type { WritingConfig } from "./writing";

/** What `cockpit` takes. */
export interface CockpitConfig {
  /** The toolbar's config, or false for none. `items` may be a function of the default items. */
  toolbar?:
    | false
    | (Omit<ToolbarConfig, "items"> & {
        items?:
          ToolbarConfig["items"] | ((defaults: ToolbarItem[]) => readonly (ToolbarItem | string)[]);
      });
  /** The command line's config, or false for none. */
  ex?: false | ExPanelConfig;
  /** This editor's defaults for built-in options. */
  options?: Partial<Pick<EditorOptions, keyof typeof builtinOptions>>;
  /** Stores an image that was pasted, dropped or chosen, and gives its URL. */
  upload?: WritingConfig["upload"];
  /** Whether Tab, Shift-Tab and Enter work in lists, tables and links. Defaults to true. */
  writingKeys?: boolean;
}

/** The parts in which the two entries differ. */
interface Parts {
  markdownItems: readonly ToolbarItem[];
  writing(config: WritingConfig): Extension;
  exPanel(config?: ExPanelConfig): Extension;
  openExPanel: Command;
}

function optionDefault(name: string, value: unknown): Extension {
  const option = Object.values<AnyOption>(builtinOptions).find((each) => each.name === name);
  if (!option) throw new RangeError(`There is no built-in option "${name}"`);
  return value === undefined ? [] : option.of(value);
}

function toolbarFor(
  { markdownItems, openExPanel }: Parts,
  { toolbar: config = {}, ex }: CockpitConfig,
): Extension {
  if (!config) return [];
  const defaults = defaultItems(markdownItems);
  if (ex !== false) {
    // Without a keyboard, this button is the only way to the command line.
    const button = iconButton("command", "Command line", "Mod-;");
    defaults.push({ ...button, command: openExPanel, staysInRow: true });
  }
  const { items = defaults, keys = markdownItems, overflow = "menu" } = config;
  const wanted = typeof items === "function" ? items([...defaults]) : items;
  return toolbarWith(defaults, { ...config, items: wanted, keys, overflow });
}

export function assemble(parts: Parts, config: CockpitConfig): Extension {
  return [
    Object.entries(config.options ?? {}).map(([name, value]) => optionDefault(name, value)),
    Object.values(builtinOptions),
    marksField,
    toolbarFor(parts, config),
    parts.writing({ upload: config.upload, keys: config.writingKeys }),
    config.ex === false ? [] : parts.exPanel(config.ex),
  ];
}
