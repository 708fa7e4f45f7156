// What `:normal` keeps from one use to the next. Each field is replaced whole and never changed.
import type { Place } from "../pattern";
import type { Shape } from "./memory";

/** How much a visual selection held, so that as much can be selected somewhere else. */
export interface VisualSize {
  readonly shape: Shape;
  readonly lines: number;
  /** The width in screen columns, or for characters on several lines where the last one ends. */
  readonly cells: number;
}

/** The command that `.` repeats. */
export interface Change {
  readonly register: string;
  readonly count: number | undefined;
  /** All that follows the count, the text of insert mode included. */
  readonly keys: string;
  readonly visual?: VisualSize;
}

/** Where a search leaves the cursor, as in `/a/+1` and `/a/e-1`. */
export interface SearchOffset {
  readonly from: "line" | "start" | "end";
  readonly distance: number;
}

/** What `gv` needs besides the marks `<` and `>`. */
export interface LastVisual {
  readonly shape: Shape;
  readonly isBackward?: boolean;
  readonly goal?: number;
  /** Where the marks were, in case their lines get deleted. */
  readonly ends?: readonly [Place, Place];
}

export interface KeyMemory {
  change?: Change;
  /** The cell that `j` and `k` aim for, as long as the cursor is where the keys left it. */
  goal?: Place & { readonly cell: number };
  /** The last `f`, `F`, `t` or `T`. */
  find?: { readonly name: string; readonly character: string };
  /** How the last search went. Its pattern is with ex's. */
  search?: { readonly direction: 1 | -1; readonly offset?: SearchOffset };
  visual?: LastVisual;
  /** How much the last operator in visual mode took, which `1v` selects. */
  visualSize?: VisualSize;
  /** The mark `^`, where insert mode was left. Following its line would slow down every insertion. */
  insertEnd?: Place;
  /** The last expression of the register `=`. */
  expression?: string;
  /** The register that `q` has begun to record. */
  recording?: string;
}
