// Vim's commands that ex lacks, but whose names would find a row. Someone who types `:new` or `:tabs`
// wants a window, and must get an error rather than a toggled option or an edit.
import type { Action } from "./action";

/** `close`, `exit`, `find`, `goto`, `open` and `save` are left out: their rows are what most people mean. */
const lackedCommands = [
  ...["all", "autocmd", "browse", "clist", "colder", "command", "compiler", "display", "drop"],
  ...["files", "filetype", "first", "fold", "function", "grep", "gui", "hide", "highlight"],
  ...["history", "intro", "jumps", "language", "last", "make", "match", "mode", "new", "next"],
  ...["noremap", "only", "options", "resize", "runtime", "shell", "startinsert", "stop", "tabs"],
  ...["try", "vimgrep"],
];

/** Whether `words` are one of those or its beginning. A button or a host's command may be called so. */
export function isLackedCommand(words: string, found: Action): boolean {
  const isHosts = found.run !== undefined || found.isBuiltinCommand === false;
  if (isHosts && ` ${found.title.toLowerCase()}`.includes(` ${words}`)) return false;
  return lackedCommands.some((name) => name.startsWith(words));
}
