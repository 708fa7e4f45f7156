// What is fetched when an editor is first used. Bundlers name the chunk after this file.
import { controlsIn } from "../toolbar/item";
import { markdownItems } from "../toolbar/markdown-items";

export { writing } from "../writing";

export const itemsByName = new Map(controlsIn(markdownItems).map((item) => [item.name, item]));
