// What we use of codemirror-vim's objects.
import type { EditorView } from "@codemirror/view";

export interface Position {
  line: number;
  ch: number;
}

export interface Marker {
  find(): Position | null;
  clear(): void;
}

export interface Register {
  linewise: boolean;
  blockwise: boolean;
  /** What a recorded macro typed in insert mode, and what it searched for. */
  insertModeChanges: { changes: unknown[] }[];
  searchQueries: string[];
  clear(): void;
  setText(text: string, linewise?: boolean, blockwise?: boolean): void;
  toString(): string;
}

/** Its object for a view. */
export interface VimEditor {
  cm6: EditorView;
  state: {
    dialog?: Element | null;
    vim: {
      visualMode: boolean;
      insertMode: boolean;
      /** The command that is half typed. */
      inputState: { keyBuffer: string[]; operator: string | null; registerName: string | null };
      /** A new object after each change that its `.` would repeat. */
      lastEditInputState?: unknown;
      marks: Record<string, Marker | undefined>;
      /** What `gv` selects. */
      lastSelection: {
        anchorMark: Marker;
        headMark: Marker;
        visualLine: boolean;
        visualBlock: boolean;
      } | null;
      searchState_?: { getQuery(): RegExp | null; setQuery(query: RegExp | null): void };
    };
  };
  curOp: { isVimOp?: boolean };
  operation(action: () => void): void;
  indexFromPos(position: Position): number;
  posFromIndex(offset: number): Position;
  setBookmark(position: Position): Marker;
}

/** The parts of its `Vim` that take keys. */
export interface VimKeys {
  handleEx(editor: never, input: string): void;
  findKey(editor: never, key: string, origin: string): (() => unknown) | undefined;
  handleKey(editor: never, key: string): unknown;
  suppressErrorLogging: boolean;
}

export interface ExDefiner {
  defineEx?(
    name: string,
    prefix: string,
    run: (vim: VimEditor, call: { input: string }) => void,
  ): void;
}
