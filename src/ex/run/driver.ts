// Takes a call from its start to its end, and meets the requests that its commands yield.
import type { EditorState, Text } from "@codemirror/state";
import { batch } from "../../core/batch";
import type { ExResult } from "../../core/command-string";
import type { Editor } from "../../core/editor";
import { guarded, logError } from "../../core/guard";
import { configOf, docOf, inBatch } from "../../core/pending";
import { message, translate } from "../../core/phrase";
import { openUndoStep, type UndoStep } from "../../core/undo-step";
import { stderr, stdout } from "../../options/builtin/files";
import { Cancellation, cancelsCall, toExError, type ExError } from "../error";
import { checkLimit, maxNesting, timeLimit } from "../limits";
import { setHighlight } from "../state/highlight";
import { copyMemory, memoryOf } from "../state/memory";
import { runningCalls } from "../state/running-calls";
import { complete, nextTask } from "../work";
import { Call, type Origin } from "./call";
import { Clock } from "./clock";
import { prepare } from "./commit";
import { Rollback } from "./rollback";
import type { Request, Steps } from "./steps";

/** Whoever gives a call one of these has it run in slices, and can stop it. */
export interface Watcher {
  signal: AbortSignal;
  /** Is called at each pause, with how much is done, from 0 to 1. */
  onProgress(progress: number): void;
}

interface Outcome {
  output: string[];
  error?: ExError;
}

const stoppedWhileWaiting = message`Stopped while waiting for a save or another task, which may yet be done`;

/**
 * On a short text, a line that is slow to start still ends soon, and a pause would only flash the bar
 * and lose the keys that follow. On a long one it is likely to go on, and had better pause early.
 */
function firstSliceOn(doc: Text): number {
  return doc.length < 1_000_000 ? 250 : 40;
}

type Step = IteratorResult<Request, ExError | undefined>;

/**
 * Runs the script and dispatches what it did. An error that only stops the script is returned. One
 * that cancels the call is thrown, so that an open batch is taken back.
 */
function* perform(call: Call, source: string): Steps<ExError | undefined> {
  const { clock, host, searches, workspace } = call;
  const linesBefore = docOf(host.editor).lines;
  const halves = clock.divide(2);
  let error: ExError | undefined;
  try {
    halves.enter(0);
    yield* call.runScript(source);
  } catch (thrown) {
    error = toExError(thrown);
    if (cancelsCall(error)) throw error;
    if (error.code === "failed") logError(call.state, thrown, "ex");
  }
  halves.enter(1);
  const preparation = prepare(workspace.snapshot);
  const prepared = clock.runsInSlices ? yield* clock.pace(preparation) : complete(preparation);
  const { highlight } = searches;
  try {
    workspace.finish(prepared, highlight === undefined ? [] : [setHighlight.of(highlight)]);
  } finally {
    call.registers.storeCommandLine(source);
  }
  if (!error) call.report.summarize(docOf(host.editor).lines - linesBefore);
  return error;
}

function tellPrinters(state: EditorState, { output, error }: ExResult): void {
  const print = stdout.get(state);
  if (print) for (const line of output) guarded(state, "stdout", () => print(line));
  if (error) guarded(state, "stderr", () => stderr.get(state)?.(error.message));
}

/** This is where an error is translated. Without a state it stays English. */
export function toResult(state: EditorState | undefined, { output, error }: Outcome): ExResult {
  if (!error) return { ok: true, output };
  const text = state ? translate(state, error.text) : error.message;
  return { ok: false, output, error: { code: error.code, message: text } };
}

class Driver {
  readonly #editor: Editor;
  readonly #call: Call;
  readonly #steps: Steps<ExError | undefined>;
  readonly #watcher: Watcher | undefined;
  /** Resolves if the watcher stops the call. */
  readonly #stopped: Promise<unknown> | undefined;
  readonly #undoStep: UndoStep;
  readonly #rollback: Rollback;

  constructor(editor: Editor, source: string, origin: Origin, watcher?: Watcher) {
    const slicing = watcher && {
      firstSlice: firstSliceOn(docOf(editor)),
      canPause: () => !inBatch(editor),
    };
    const clock = new Clock(timeLimit(docOf(editor)), slicing);
    this.#editor = editor;
    this.#call = new Call(editor, memoryOf(editor), clock, origin);
    this.#steps = perform(this.#call, source);
    this.#watcher = watcher;
    this.#stopped =
      watcher && new Promise((resolve) => watcher.signal.addEventListener("abort", resolve));
    this.#undoStep = openUndoStep(editor);
    this.#rollback = new Rollback(editor);
  }

  /** Up to its first wait or pause, this runs before it returns. */
  async run(): Promise<ExResult> {
    const memory = memoryOf(this.#editor);
    const memoryBefore = copyMemory(memory);
    const { clock, report, workspace } = this.#call;
    const outcome: Outcome = { output: report.output };
    try {
      let step = this.#proceed();
      while (!step.done) {
        const request = step.value;
        const { state } = this.#editor;
        if (request.kind === "wait") {
          const since = Date.now();
          await (this.#stopped ? Promise.race([request.promise, this.#stopped]) : request.promise);
          clock.excuseWait(since);
        } else if (request.kind === "pause") {
          this.#watcher!.onProgress(request.progress);
          await nextTask();
          clock.resume();
          workspace.snapshot.notePause();
        }
        this.#catchUp(state);
        step = this.#proceed(this.#cancellationAfter(request));
      }
      outcome.error = step.value;
    } catch (thrown) {
      outcome.error = toExError(thrown);
      if (cancelsCall(outcome.error)) {
        Object.assign(memory, memoryBefore);
        outcome.output = [];
      }
      if (thrown instanceof Cancellation) outcome.error = this.#takeBack(thrown);
    }
    this.#undoStep.close();
    const state = configOf(this.#editor);
    const result = toResult(state, outcome);
    tellPrinters(state, result);
    return result;
  }

  /** Goes on until the end, a wait or a pause. With a `cancellation`, that is the end. */
  #proceed(cancellation?: Cancellation): Step {
    const calls = configOf(this.#editor).field(runningCalls, false) ?? { count: 0 };
    checkLimit(calls.count + 1, maxNesting, "Past the limit of $1 calls inside each other");
    calls.count++;
    try {
      return this.#undoStep.run(() => {
        let step = cancellation ? this.#steps.throw(cancellation) : this.#steps.next();
        while (!step.done && !this.#suspends(step.value)) {
          step = step.value.kind === "enter-batch" ? this.#proceedInBatch() : this.#steps.next();
        }
        return step;
      });
    } finally {
      calls.count--;
    }
  }

  #suspends({ kind }: Request): boolean {
    return kind === "wait" || (kind === "pause" && !inBatch(this.#editor));
  }

  /** Goes on until the end, or any request but to be in a batch. */
  #proceedInBatch(): Step {
    const { workspace } = this.#call;
    const step = batch(this.#editor, () => {
      let step = this.#steps.next();
      while (!step.done && step.value.kind === "enter-batch") step = this.#steps.next();
      if (!step.done) workspace.flush();
      return step;
    });
    const wasAlteredByFilter = workspace.snapshot.revision.discarded;
    if (wasAlteredByFilter) workspace.reload();
    return step;
  }

  /** Takes note of what has happened to the editor while the call was suspended. */
  #catchUp(before: EditorState): void {
    const { state } = this.#editor;
    this.#rollback.noteResumption(before.doc);
    // On first use in a batch, the editor gets the field only when that batch ends.
    const callsBefore = before.field(runningCalls, false);
    const calls = state.field(runningCalls, false);
    if (!calls || (callsBefore && calls !== callsBefore)) this.#call.workspace.abandon();
  }

  #cancellationAfter({ kind }: Request): Cancellation | undefined {
    // A command that waited for the old document sees to that itself, as a save has to.
    if (this.#call.workspace.isAbandoned) {
      return kind === "pause"
        ? new Cancellation(message`The editor was given another document`)
        : undefined;
    }
    if (!this.#watcher?.signal.aborted) return undefined;
    return new Cancellation(kind === "pause" ? message`Stopped` : stoppedWhileWaiting);
  }

  /** Reverts what a stopped call had already dispatched, and says how that went. */
  #takeBack(cancellation: Cancellation): Cancellation {
    if (this.#call.workspace.isAbandoned) return cancellation;
    const isAsBefore = this.#undoStep.run(() =>
      this.#rollback.revert(this.#call.workspace.assignedOptions),
    );
    const { text } = cancellation;
    return new Cancellation(
      isAsBefore
        ? message`${text}: it changed no text`
        : message`${text}: its edits so far stay until you undo them`,
    );
  }
}

/** Runs a script on an editor that has `exField`, as one undo step. */
export function drive(
  editor: Editor,
  source: string,
  origin: Origin,
  watcher?: Watcher,
): Promise<ExResult> {
  return new Driver(editor, source, origin, watcher).run();
}
