import type { Entry } from "../command";
import { fileCommands } from "./file";
import { runningCommands } from "./global";
import { hostCommands } from "./host";
import { layoutCommands } from "./layout";
import { lineCommands } from "./lines";
import { mapCommands } from "./map";
import { setCommand } from "./set";
import { showCommands } from "./show";
import { sort } from "./sort";
import { substituteCommands } from "./substitute";

/** Every built-in command. Parsing, completion, help and the reference all come from here. */
export const builtinCommands: readonly Entry[] = [
  ...lineCommands,
  ...layoutCommands,
  sort,
  ...substituteCommands,
  ...runningCommands,
  ...showCommands,
  ...hostCommands,
  ...fileCommands,
  setCommand,
  ...mapCommands,
];
