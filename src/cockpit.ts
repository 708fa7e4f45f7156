import type { Extension } from "@codemirror/state";
import { exPanel, openExPanel, type ExPanelConfig } from "./ex";
import { builtinOptions, type EditorOptions } from "./options";
import type { AnyOption } from "./options/types";
import { marksField } from "./range/tree/marks";
import { markdownItems, toolbar, type ToolbarConfig, type ToolbarItem } from "./toolbar";
import { iconButton } from "./toolbar/icons";
import { defaultItems } from "./toolbar/items";
import { resolveNames } from "./toolbar/names";
import { writing, type WritingConfig } from "./writing";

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

const commandLineButton: ToolbarItem = {
  ...iconButton("command", "Command line", "Mod-;"),
  command: openExPanel,
};

function optionDefault(name: string, value: unknown): Extension {
  const option = Object.values<AnyOption>(builtinOptions).find((each) => each.name === name);
  if (!option) throw new RangeError(`There is no built-in option "${name}"`);
  return value === undefined ? [] : option.of(value);
}

function toolbarFor({ toolbar: config = {}, ex }: CockpitConfig): Extension {
  if (!config) return [];
  const defaults = ex === false ? defaultItems() : [...defaultItems(), commandLineButton];
  const { items = defaults, keys = markdownItems, overflow = "menu" } = config;
  const wanted = typeof items === "function" ? items([...defaults]) : items;
  return toolbar({
    ...config,
    items: resolveNames(wanted, defaults),
    keys: resolveNames(keys, defaults),
    overflow,
  });
}

/** The whole pack with good defaults: the toolbar, the ex command line, `writing` and the built-in options. */
export function cockpit(config: CockpitConfig = {}): Extension {
  return [
    Object.entries(config.options ?? {}).map(([name, value]) => optionDefault(name, value)),
    Object.values(builtinOptions),
    marksField,
    toolbarFor(config),
    writing({ upload: config.upload, keys: config.writingKeys }),
    config.ex === false ? [] : exPanel(config.ex),
  ];
}
