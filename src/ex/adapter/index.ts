// A bridge to @replit/codemirror-vim, whose two exports the host hands us.
import type { EditorState, Extension } from "@codemirror/state";
import { EditorView, ViewPlugin } from "@codemirror/view";
import { install } from "../../core/install";
import { keyPartner } from "../normal/partner";
import { panelField } from "../panel";
import { isComposing } from "../panel/dom";
import { runAndReport, runTyped } from "../panel/run";
import type { Origin } from "../run/call";
import { commands, parserFor } from "../run/command";
import { memoryOf, type Shape } from "../state/memory";
import { parseAddresses } from "../syntax/address";
import { findCommand } from "../syntax/names";
import { borrowSelection, followEdit, returnSelection, shareMarks } from "./marks";
import { partnerFor } from "./partner";
import { shareRegisters } from "./registers";
import { giveSearch, takeSearch } from "./search";
import type { ExDefiner, Register, VimEditor, VimKeys } from "./types";

/** What `vimAdapter` takes. */
export interface VimAdapterConfig {
  /** The `Vim` export of codemirror-vim. */
  Vim: {
    handleEx(editor: never, input: string): void;
    exitVisualMode(editor: never): void;
    getRegisterController(): { getRegister(name: string): { toString(): string } };
  };
  /** Its `getCM` export. */
  getCM(view: EditorView): unknown;
  /** More commands to hand over, by full name, such as "substitute", "write" or your own. */
  commands?: readonly string[];
}

type LineRunner = (view: EditorView, line: string, origin: Origin) => Promise<unknown>;

/** Those that it lacks or gets wrong, and that have no use for its options. */
const handedOver = [
  "delete",
  "yank",
  "put",
  "mark",
  "k",
  "move",
  "copy",
  "t",
  ">",
  "<",
  "global",
  "vglobal",
  "join",
  "sort",
  "retab",
  "left",
  "right",
  "center",
  "normal",
  "execute",
  "let",
  "print",
  "number",
  "#",
  "list",
  "=",
];

/** `@:` gives the `:` register to its own parser. This command in front brings the line back to us. */
const relay = "cockpit";

/** The full name of the first command in `line`, if we can run it. */
function commandIn(state: EditorState, line: string): string | undefined {
  const scanner = parserFor(line, () => state);
  scanner.nextLine();
  scanner.take(/[\s:]*/y);
  try {
    parseAddresses(scanner);
  } catch {
    return undefined;
  }
  const word = scanner.token(/k(?=[a-z]\b)|[a-z]+|./iy);
  // An address before a bar prints its line.
  const command = findCommand(state.facet(commands), word === "|" ? "print" : word);
  // Only codemirror-vim reaches the clipboard.
  const usesClipboard = command?.takesRegister && scanner.isAt(/!?\s*[+*]/y);
  return usesClipboard ? undefined : command?.name;
}

function lastSelectionShape(vim: VimEditor): Shape {
  const { lastSelection } = vim.state.vim;
  if (lastSelection?.visualBlock) return "block";
  return !lastSelection || lastSelection.visualLine ? "lines" : "characters";
}

/** Whether the event is Enter on its `:` prompt, rather than on that of a search. */
function entersCommandLine(vim: VimEditor, event: KeyboardEvent): boolean {
  const input = event.target as HTMLInputElement;
  if (event.key !== "Enter" || isComposing(event)) return false;
  return Boolean(vim.state.dialog?.contains(input)) && input.parentNode!.textContent === ":";
}

/**
 * Has the `:` line of codemirror-vim hand commands such as `:m`, `:t`, `:>` and `:g` to this ex, and
 * has our `:normal` use its mappings, macros and registers.
 */
export function vimAdapter({ Vim, getCM, commands: more = [] }: VimAdapterConfig): Extension {
  const names = [...handedOver, ...more];
  const register = (name: string): Register =>
    Vim.getRegisterController().getRegister(name) as Register;

  /** Runs a line with its marks, registers, last visual selection and last search, and passes on the new ones. */
  async function handOver(vim: VimEditor, line: string, runLine: LineRunner): Promise<void> {
    const view = vim.cm6;
    vim.operation(() => {
      // Otherwise it takes the cursor's move for a click, and forgets what kind of selection it had.
      vim.curOp.isVimOp = true;
      if (vim.state.vim.visualMode) Vim.exitVisualMode(vim as never);
    });
    register(":").setText(`${relay} ${line}`);
    // Its registers serve all editors, so `@:` may come from one that has no adapter.
    install(view, panelField);
    shareMarks(vim);
    borrowSelection(vim);
    takeSearch(vim);
    shareRegisters(vim, register);
    const { head } = view.state.selection.main;
    const markedShape = lastSelectionShape(vim);
    if (vim.state.vim.lastSelection) memoryOf(view).keys.visual = { shape: markedShape };
    await runLine(view, line, {
      from: head,
      to: head,
      interactive: true,
      isTyped: true,
      markedShape,
    });
    if (getCM(view) !== vim || !vim.state.vim) return;
    shareMarks(vim);
    returnSelection(vim);
    shareRegisters(vim, register);
    giveSearch(vim, register("/"));
  }

  (Vim as ExDefiner).defineEx?.(relay, relay, (vim, { input }) => {
    // This may be a step of a macro, whose next key must find the line done.
    void handOver(vim, input.replace(relay, "").trimStart(), runAndReport);
  });

  const prompt = ViewPlugin.define((view) => {
    const onKey = (event: KeyboardEvent): void => {
      const input = event.target as HTMLInputElement;
      const vim = getCM(view) as VimEditor | null;
      if (!vim || !entersCommandLine(vim, event)) return;
      if (!names.includes(commandIn(view.state, input.value)!)) return;
      event.preventDefault();
      event.stopPropagation();
      // Escape has it close its prompt and keep the line in its history, without running it.
      const { KeyboardEvent } = input.ownerDocument.defaultView!;
      input.dispatchEvent(new KeyboardEvent("keydown", { key: "Escape", keyCode: 27 }));
      void handOver(vim, input.value, runTyped);
    };
    view.dom.addEventListener("keydown", onKey, true);
    return { destroy: () => view.dom.removeEventListener("keydown", onKey, true) };
  });

  return [
    panelField,
    prompt,
    EditorView.domEventObservers({
      keyup(_, view) {
        const vim = getCM(view) as VimEditor | null;
        if (vim) shareMarks(vim);
      },
    }),
    EditorView.updateListener.of((update) => {
      const vim = getCM(update.view) as VimEditor | null;
      if (vim && update.docChanged) followEdit(vim, update);
    }),
    keyPartner.of((editor) => {
      const vim = getCM(editor as EditorView) as VimEditor | null;
      return vim?.state.vim && partnerFor(Vim as typeof Vim & VimKeys, vim, register);
    }),
  ];
}
