// A bridge to @replit/codemirror-vim, whose two exports the host hands us.
import type { EditorState, Extension } from "@codemirror/state";
import { ViewPlugin, type EditorView } from "@codemirror/view";
import { runCommandString } from "../core/command-string";
import { perEditor } from "../core/editor";
import { parseAddresses } from "./address";
import { commands, findCommand } from "./command";
import { exHooks } from "./hooks";
import { setMark } from "./marks";
import { storeOf } from "./memory";
import { panelField } from "./panel";
import { Scanner } from "./scanner";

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

/** What we use of its object for a view. */
interface VimEditor {
  state: {
    dialog?: Element | null;
    vim: { visualMode: boolean; marks: Record<string, { find(): unknown }> };
  };
  indexFromPos(position: unknown): number;
}

/** Those that it lacks or gets wrong, and that have no use for its registers or its options. */
const handedOver =
  "move copy t > < global vglobal join sort retab left right center normal print number # list =";

/** Its last search when a line was last handed over. If that is still so, ours may be newer. */
const seenBy = perEditor((): { search?: string } => ({}));

/** The full name of the first command in `line`, if we have that command. */
function commandIn(state: EditorState, line: string): string | undefined {
  const scanner = new Scanner(state, line);
  scanner.nextLine();
  scanner.take(/[\s:]*/y);
  try {
    parseAddresses(scanner);
  } catch {
    return undefined;
  }
  return findCommand(state.facet(commands), scanner.token(/[a-z]+|./iy))?.name;
}

/**
 * Has the `:` line of codemirror-vim hand commands such as `:m`, `:t`, `:>` and `:g` to this ex, and
 * has it run our `:normal`.
 */
export function vimAdapter({ Vim, getCM, commands: more = [] }: VimAdapterConfig): Extension {
  const names = [...handedOver.split(" "), ...more];

  /** Runs a line with its marks, its last search and its last visual selection. */
  function handOver(view: EditorView, vim: VimEditor, line: string): void {
    if (vim.state.vim.visualMode) Vim.exitVisualMode(vim as never);
    const marks = new Map<string, number>();
    for (const [name, mark] of Object.entries(vim.state.vim.marks)) {
      const position = mark.find();
      if (position) marks.set(name, vim.indexFromPos(position));
    }
    const letters = [...marks].filter(([name]) => /[a-z]/.test(name));
    view.dispatch({ effects: letters.map((mark) => setMark.of(mark)) });
    const source = `${Vim.getRegisterController().getRegister("/")}`;
    const { memory } = storeOf(view);
    const seen = seenBy(view);
    if (source && source !== seen.search) memory.latest = memory.search = { source };
    seen.search = source;
    const { head } = view.state.selection.main;
    const visual = /'[<>]/.test(line) && marks.has("<");
    const [from, to] = visual ? [marks.get("<")!, marks.get(">")! + 1] : [head, head];
    const origin = { from, to: Math.min(to, view.state.doc.length), interactive: true };
    void runCommandString(view, line, origin);
  }

  const prompt = ViewPlugin.define((view) => {
    const onKey = (event: KeyboardEvent): void => {
      const input = event.target as HTMLInputElement;
      const vim = getCM(view) as VimEditor | null;
      if (event.key !== "Enter" || event.isComposing || event.keyCode === 229) return;
      if (!vim?.state.dialog?.contains(input) || input.parentNode!.textContent !== ":") return;
      if (!names.includes(commandIn(view.state, input.value)!)) return;
      event.preventDefault();
      event.stopPropagation();
      // Escape has it close its prompt and keep the line in its history, without running it.
      const { KeyboardEvent } = input.ownerDocument.defaultView!;
      input.dispatchEvent(new KeyboardEvent("keydown", { key: "Escape", keyCode: 27 }));
      handOver(view, vim, input.value);
    };
    view.dom.addEventListener("keydown", onKey, true);
    return { destroy: () => view.dom.removeEventListener("keydown", onKey, true) };
  });

  return [
    panelField,
    prompt,
    exHooks.of({
      normal(editor, keys, bang) {
        Vim.handleEx(getCM(editor as EditorView) as never, `normal${bang ? "!" : ""} ${keys}`);
      },
    }),
  ];
}
