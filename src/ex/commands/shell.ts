import type { Entry } from "../command";
import { fileCommands } from "./file";
import { mapCommands } from "./map";
import { setCommand } from "./set";

export const shellCommands: Entry[] = [setCommand, ...mapCommands, ...fileCommands];
