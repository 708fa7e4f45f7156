import type { Entry } from "../command";
import { runningCommands } from "./global";
import { hostCommands } from "./host";
import { layoutCommands } from "./layout";
import { lineCommands } from "./lines";
import { shellCommands } from "./shell";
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
  ...shellCommands,
];
