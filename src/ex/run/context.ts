// All that a command can reach. Nothing here can be assigned to: each part has one owner, and changes
// only through that owner's methods.
import type { EditorState, StateEffect } from "@codemirror/state";
import type { Buffer } from "../buffer/buffer";
import type { Visits } from "../buffer/visits";
import type { Budget } from "../limits";
import type { Place } from "../pattern";
import type { KeyMemory } from "../state/key-memory";
import type { Registers } from "../state/registers";
import type { Variables } from "../state/variables";
import type { Address } from "../syntax/address";
import type { SourceKind } from "../syntax/scanner";
import type { Clock } from "./clock";
import type { ExStatement } from "./command";
import type { Cursor } from "./cursor";
import type { Dialects } from "./dialect/dialects";
import type { Host } from "./host";
import type { Marks } from "./marks";
import type { Nesting } from "./nesting";
import type { EditKind } from "./protection";
import type { Report } from "./report";
import type { Searches } from "./searches";
import type { CallSelection } from "./selection";
import type { Steps } from "./steps";

export type Lines = Pick<
  Buffer,
  | "count"
  | "isEmpty"
  | "text"
  | "slice"
  | "lastCharacter"
  | "textOf"
  | "distance"
  | "insert"
  | "remove"
  | "move"
  | "edit"
  | "editGradually"
>;

export interface Context {
  /** The text, with the call's edits so far. Read this anew after using `host`, which replaces it. */
  readonly buffer: Lines;
  readonly cursor: Pick<Cursor, "line" | "column" | "moveTo" | "moveNear">;
  readonly marks: Omit<Marks, "effects" | "effectsOfCommands">;
  readonly selection: Pick<CallSelection, "standsIn" | "wasUsed" | "isEmpty" | "dismiss">;
  /** For reading options, pending ones included. Its text and selection are out of date. */
  readonly state: EditorState;
  readonly registers: Omit<Registers, "storeCommandLine">;
  readonly searches: Searches;
  readonly dialects: Dialects;
  readonly variables: Variables;
  readonly keyMemory: KeyMemory;
  readonly report: Omit<Report, "output" | "discount" | "summarize">;
  readonly budget: Budget;
  readonly clock: Omit<Clock, "isSliceOver" | "resume" | "excuse" | "excuseWait">;
  readonly nesting: Nesting;
  /** The way out of the buffer, for the few commands that need the editor or its host. */
  readonly host: Host;

  /** Throws if the editor is read-only. A command that has `edits` in its entry need not call it. */
  beginEdit(kind: EditKind): void;
  /** Adds effects to the call's transaction. `state` shows them at once. */
  addEffects(...effects: StateEffect<unknown>[]): void;
  /** Starts to follow some lines, in rising order, through the edits to come. */
  visit(numbers: readonly number[]): Visits;
  /** Takes a line off the list of those that are being visited. */
  skipVisit(number: number): void;
  /** The first or the last selected character; null if nothing is selected. */
  selectionEnd(mark: "<" | ">"): Place | null;
  resolveAddress(address: Address): Steps<number>;
  runStatements(statements: readonly ExStatement[]): Steps;
  runScript(source: string, kind?: SourceKind): Steps;
}
