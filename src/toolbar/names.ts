// A name in a list of items stands for the ready-made item of that name.
import { isNode } from "./attributes";
import { controlsIn, type ToolbarControl, type ToolbarItem } from "./item";

function itemNamed(name: string, known: readonly ToolbarItem[]): ToolbarControl {
  const controls = controlsIn(known);
  const item = controls.find((each) => each.name === name);
  if (item) return item;
  const names = controls.map((each) => each.name).join(", ");
  throw new RangeError(`There is no ready-made toolbar item "${name}". There are: ${names}`);
}

/** `item`, with the names in its menu replaced by the `known` items. */
export function resolveMenu(item: ToolbarControl, known: readonly ToolbarItem[]): ToolbarControl {
  // `prepareItem` refuses what is no item at all.
  if (!item?.menu) return item;
  if (!Array.isArray(item.menu)) throw new TypeError(`The menu of "${item.name}" is not a list`);
  return { ...item, menu: resolveNames(item.menu, known) as ToolbarControl["menu"] };
}

/** `items`, with their names replaced by the `known` items. Throws for any other name. */
export function resolveNames(
  items: readonly (ToolbarItem | string)[],
  known: readonly ToolbarItem[],
): ToolbarItem[] {
  return items.map((item) => {
    if (item === "|") return "|";
    if (typeof item === "string") return itemNamed(item, known);
    return isNode(item) ? item : resolveMenu(item, known);
  });
}
