// The registers and the last change, which each side keeps in its own form.
import { perEditor } from "../../core/editor";
import { message } from "../../core/phrase";
import { cellAt } from "../normal/characters";
import { Refusal } from "../error";
import { escape } from "../normal/keys";
import type { Keys } from "../normal/partner";
import { memoryOf, type RegisterContent } from "../state/memory";
import { fromNotation } from "./notation";
import type { Register, VimEditor } from "./types";

const names = [...'"-0123456789abcdefghijklmnopqrstuvwxyz'];

/** Both forms of a register when it was last passed across. A side that differs has a newer one. */
interface Shared {
  theirs: string;
  ours: RegisterContent | undefined;
  cameFromThem: boolean;
}

const sharedBy = perEditor(() => ({
  registers: new Map<string, Shared>(),
  /** Its last change, when we last looked. */
  change: undefined as unknown,
}));

function contentOf(register: Register, tabSize: number): RegisterContent {
  const text = `${register}`;
  if (register.linewise) return { text: text.endsWith("\n") ? text : `${text}\n`, shape: "lines" };
  if (!register.blockwise) return { text, shape: "characters" };
  const widths = text.split("\n").map((row) => cellAt(row, Infinity, tabSize));
  return { text, shape: "block", width: widths.reduce((a, b) => Math.max(a, b)) };
}

/** Passes across what has changed. If it has made a change since ours, `.` is its to repeat. */
export function shareRegisters(vim: VimEditor, registerNamed: (name: string) => Register): void {
  const shared = sharedBy(vim.cm6);
  const memory = memoryOf(vim.cm6);
  for (const name of names) {
    const register = registerNamed(name);
    const last = shared.registers.get(name);
    const ours = memory.registers[name];
    const cameFromThem = `${register}` !== (last?.theirs ?? "");
    if (cameFromThem) {
      memory.registers[name] = contentOf(register, vim.cm6.state.tabSize);
    } else if (ours !== last?.ours) {
      register.clear();
      register.setText(ours?.text ?? "", ours?.shape === "lines", ours?.shape === "block");
    } else {
      continue;
    }
    shared.registers.set(name, {
      theirs: `${register}`,
      ours: memory.registers[name],
      cameFromThem,
    });
  }
  const { lastEditInputState } = vim.state.vim;
  if (lastEditInputState !== shared.change) memory.keys.change = undefined;
  shared.change = lastEditInputState;
}

/**
 * The keys of a register that it has filled. It records what is typed in insert mode apart from them.
 * Throws a `Refusal` for a macro that only it can run.
 */
export function macroIn(vim: VimEditor, name: string, register: Register): Keys | undefined {
  const { ours, cameFromThem } = sharedBy(vim.cm6).registers.get(name) ?? {};
  if (!cameFromThem || ours !== memoryOf(vim.cm6).registers[name]) return undefined;
  const typed = register.insertModeChanges.map(({ changes }) => changes);
  const isText = typed.flat().every((change) => typeof change === "string");
  if (!isText || register.searchQueries.length) {
    throw new Refusal(message`The macro in register ${name} cannot be run from here`);
  }
  const insertions = typed.map((changes) => changes.join("") + escape);
  return { keys: fromNotation(`${register}`), remaps: true, insertions };
}
