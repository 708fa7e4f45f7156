import type { Command } from "../run/command";
import { blockCommands } from "./blocks";
import { evaluatingCommands } from "./evaluate";
import { fileCommands } from "./file";
import { globalCommands } from "./global";
import { helpCommands } from "./help";
import { historyCommands } from "./history";
import { keyCommands } from "./keys";
import { layoutCommands } from "./layout";
import { lineCommands } from "./lines";
import { mapCommands } from "./map";
import { markCommands } from "./marks";
import { modifierCommands } from "./modifiers";
import { printCommands } from "./print";
import { registerCommands } from "./registers";
import { setCommand } from "./set";
import { shellCommand } from "./shell";
import { sortCommand } from "./sort";
import { substituteCommands } from "./substitute";
import { textCommands } from "./text";
import { uniqCommand } from "./uniq";
import { variableCommands } from "./variables";
import { windowCommand } from "./window";
import { tidyCommands } from "./tidy";

/** Every built-in command. Parsing, completion, help and the reference all come from here. */
export const builtinCommands: readonly Command[] = [
  ...textCommands,
  ...lineCommands,
  ...layoutCommands,
  sortCommand,
  uniqCommand,
  ...tidyCommands,
  ...substituteCommands,
  ...globalCommands,
  ...modifierCommands,
  ...printCommands,
  windowCommand,
  ...markCommands,
  ...registerCommands,
  ...helpCommands,
  ...historyCommands,
  ...keyCommands,
  shellCommand,
  ...fileCommands,
  setCommand,
  ...mapCommands,
  ...variableCommands,
  ...evaluatingCommands,
  ...blockCommands,
];
