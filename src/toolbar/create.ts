import type { Extension } from "@codemirror/state";
import { configuredToolbars, type ToolbarConfig } from "./config";
import type { ToolbarItem } from "./item";
import { checkKeyName } from "./keys";
import { resolveNames } from "./names";
import { prepareItem, toolbarSupport } from "./state";

/** `toolbar(config)`, in which a name stands for one of the `known` items. */
export function toolbarWith(known: readonly ToolbarItem[], config: ToolbarConfig): Extension {
  const { focusKeys, overflow = "wrap" } = config;
  focusKeys?.forEach(checkKeyName);
  if (overflow !== "menu" && overflow !== "wrap") {
    throw new RangeError(`A toolbar's overflow is "menu" or "wrap", not "${overflow}"`);
  }
  const items = resolveNames(config.items ?? [], known);
  const keys = resolveNames(config.keys ?? [], known);
  return [
    configuredToolbars.of({ ...config, items, keys }),
    toolbarSupport,
    [...items, ...keys].map(prepareItem),
  ];
}
