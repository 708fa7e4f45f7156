import type { Extension } from "@codemirror/state";
import { assemble, type CockpitConfig } from "./assemble";
import { exPanel, openExPanel } from "./ex";
import { markdownItems } from "./toolbar";
import { writing } from "./writing";

/** The whole pack with good defaults: the toolbar, the ex command line, `writing` and the built-in options. */
export function cockpit(config: CockpitConfig = {}): Extension {
  return assemble({ markdownItems, writing, exPanel, openExPanel }, config);
}
