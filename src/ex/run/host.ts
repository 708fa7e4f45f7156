import { ChangeSet, Text, type TransactionSpec } from "@codemirror/state";
import type { Editor } from "../../core/editor";
import { inBatch } from "../../core/pending";
import { message } from "../../core/phrase";
import type { Edit } from "../buffer/buffer";
import { ExError } from "../error";
import { exHooks, type ExHooks, type ExQuestion } from "../hooks";
import { complete } from "../work";
import type { Clock } from "./clock";
import { leaveBatch, type Steps } from "./steps";
import type { Workspace } from "./workspace";

function isPromiseLike<T>(value: T | PromiseLike<T>): value is PromiseLike<T> {
  return typeof (value as PromiseLike<T> | undefined)?.then === "function";
}

/** A call's dealings with the editor itself, and with the host's code. */
export class Host {
  readonly editor: Editor;
  /** Whether a person made the call, by a line, a button or a key. */
  readonly isInteractive: boolean;
  readonly #workspace: Workspace;
  readonly #clock: Clock;

  constructor(editor: Editor, isInteractive: boolean, workspace: Workspace, clock: Clock) {
    this.editor = editor;
    this.isInteractive = isInteractive;
    this.#workspace = workspace;
    this.#clock = clock;
  }

  /** Whether the buffer has edits that the editor has not. */
  get hasPendingEdits(): boolean {
    return this.#workspace.snapshot.buffer.isChanged;
  }

  /** Whether the editor has edits that the buffer has not, as after typing during a wait. */
  get isOvertaken(): boolean {
    return this.#workspace.snapshot.isOvertaken;
  }

  /** Whether the editor was given a whole new state during a wait. */
  get isAbandoned(): boolean {
    return this.#workspace.isAbandoned;
  }

  assertSameDocument(): void {
    this.#workspace.assertSameDocument();
  }

  /** Throws `no-hook` if the host gave none of that name. */
  hook<Name extends keyof ExHooks>(name: Name): NonNullable<ExHooks[Name]> {
    const found = this.#workspace.state.facet(exHooks)[name];
    if (found) return found;
    throw new ExError("no-hook", message`This needs a "${name}" hook, and the editor has none`);
  }

  /** Dispatches all that is pending, and then `spec`, and reads the editor afresh. */
  flush(spec?: TransactionSpec): void {
    this.#workspace.flush(spec);
  }

  /** Lets `action` work on the editor itself, with nothing pending, and then reads that afresh. */
  onEditor<T>(action: () => T): T {
    const since = Date.now();
    this.flush();
    try {
      return action();
    } finally {
      this.flush();
      if (!inBatch(this.editor)) this.#clock.excuse(since);
    }
  }

  /** Calls the host, whose time is not ours, and waits for its answer. */
  *ask<T>(call: () => T | PromiseLike<T>): Steps<T> {
    const since = Date.now();
    let answer;
    try {
      answer = call();
    } finally {
      this.#clock.excuse(since);
    }
    return yield* this.wait(answer);
  }

  /** Gives `value`, at once unless it is a promise. What is pending stays so meanwhile. */
  *wait<T>(value: T | PromiseLike<T>): Steps<T> {
    if (!isPromiseLike(value)) return value;
    let outcome!: { result: T } | { error: unknown };
    const settled = Promise.resolve(value).then(
      (result) => (outcome = { result }),
      (error: unknown) => (outcome = { error }),
    );
    yield leaveBatch;
    // A batch of the caller's ends before we go on, and may yet be taken back.
    const isInCallersBatch = inBatch(this.editor);
    if (isInCallersBatch) this.flush();
    yield { kind: "wait", promise: settled };
    if (isInCallersBatch) this.#workspace.reload();
    if ("error" in outcome) throw outcome.error;
    return outcome.result;
  }

  /** The question about the last of `edits`, which are for line `number` and are not made yet. */
  questionAbout(number: number, edits: readonly Edit[]): ExQuestion {
    const { buffer, laterEdits } = this.#workspace.snapshot;
    const line = buffer.line(number);
    const made = complete(buffer.changes());
    const agreed = edits.map(({ from, to, insert }) => ({
      from: line.from + from,
      to: line.from + to,
      insert: Text.of(insert.split("\n")),
    }));
    const asked = agreed.pop()!;
    const undone = made.invertedDesc;
    const from = laterEdits.mapPos(undone.mapPos(asked.from, 1), 1);
    const to = laterEdits.mapPos(undone.mapPos(asked.to, -1), -1);
    return {
      from,
      to: Math.max(from, to),
      replacement: asked.insert.toString(),
      pending: made.compose(ChangeSet.of(agreed, made.newLength)).map(laterEdits),
    };
  }
}
