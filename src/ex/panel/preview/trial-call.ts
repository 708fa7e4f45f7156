// A call that leaves no trace, so that a line can be run while it is still being typed.
//
// Commands change things in three ways, and each is cut off here: the memory is a copy, the editor is
// a stand-in that only keeps what it is sent, and the host refuses whatever it is asked.
import type { EditorState, Text, Transaction } from "@codemirror/state";
import type { Editor } from "../../../core/editor";
import { message } from "../../../core/phrase";
import { Cancellation } from "../../error";
import { Call } from "../../run/call";
import { Clock, type Slicing } from "../../run/clock";
import type { Host } from "../../run/host";
import { copyMemory, memoryOf } from "../../state/memory";

/** For how many milliseconds a step that cannot pause, such as one expression, may hold the page. */
export const maxStep = 250;

/** Whether nearly any line is done with `doc` within a frame, so that its preview need not wait. */
export function isShort(doc: Text): boolean {
  return doc.length < 100_000;
}

class StandIn implements Editor {
  readonly state: EditorState;
  /** What the call would have dispatched, once its workspace is finished. */
  received: Transaction | undefined;

  constructor(state: EditorState) {
    this.state = state;
  }

  dispatch(transaction: Transaction): void {
    this.received = transaction;
  }
}

/** All that a command may ask of the host in a trial. */
const harmless: readonly (keyof Host)[] = ["isInteractive"];

export class TrialCall extends Call {
  declare readonly host: Host;
  readonly standIn: StandIn;
  #neededHost = false;

  /** It reads a line as one that is typed into `editor`, and pauses as `slices` say. */
  constructor(editor: Editor, slices: Omit<Slicing, "canPause">) {
    const clock = new Clock(maxStep, { ...slices, canPause: () => true });
    const standIn = new StandIn(editor.state);
    super(standIn, copyMemory(memoryOf(editor)), clock, { interactive: true, isTyped: true });
    this.standIn = standIn;
    this.host = new Proxy(this.host, {
      get: (host, member: keyof Host) => {
        if (harmless.includes(member)) return host[member];
        this.#neededHost = true;
        throw new Cancellation(message`A preview cannot use the host`);
      },
    });
  }

  /** Whether a command asked for the host, even if it then got over the refusal. */
  get neededHost(): boolean {
    return this.#neededHost;
  }
}
