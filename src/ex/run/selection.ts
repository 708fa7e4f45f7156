import type { Extent } from "../../core/edits";
import { linesOf } from "../../core/text";
import type { Buffer, Region } from "../buffer/buffer";
import type { KeyMemory, LastVisual } from "../state/key-memory";
import type { Shape } from "../state/memory";
import { complete } from "../work";

/** The text that a call was made on: the editor's selection, or that of a button, a key or a range. */
export class CallSelection {
  /** In the document that the present buffer was loaded from. */
  readonly extent: Extent;
  readonly #givenShape: Shape;
  readonly #keys: KeyMemory;
  #standsIn: boolean;
  #wasUsed = false;

  constructor({ from, to }: Extent, standsIn: boolean, markedShape: Shape, keys: KeyMemory) {
    // CodeMirror turns a selection inside out when the text around it is replaced.
    this.extent = { from: Math.min(from, to), to: Math.max(from, to) };
    this.#standsIn = standsIn;
    this.#givenShape = markedShape;
    this.#keys = keys;
  }

  /** What the marks `<` and `>` enclose, if they are set and so take the place of `extent`. */
  get marked(): LastVisual {
    const { visual } = this.#keys;
    // Only a selection that `:normal` made has its ends.
    return visual?.ends ? visual : { shape: this.#givenShape };
  }

  /** Whether it takes the place of the current line, as it does until a command has an address. */
  get standsIn(): boolean {
    return this.#standsIn;
  }

  /** Whether it has stood in for a command's address. */
  get wasUsed(): boolean {
    return this.#wasUsed;
  }

  get isEmpty(): boolean {
    return this.extent.from === this.extent.to;
  }

  markUsed(): void {
    this.#wasUsed = true;
  }

  /** From now on, a command without an address works on the current line. */
  dismiss(): void {
    this.#standsIn = false;
  }

  /** Its characters, where they are after the buffer's edits. */
  regionIn(buffer: Buffer): Required<Region> {
    const changes = complete(buffer.changes());
    const doc = changes.apply(buffer.doc);
    const from = changes.mapPos(this.extent.from, -1);
    const to = changes.mapPos(this.extent.to, 1);
    const [first, last] = linesOf(doc, { from, to });
    const columns = { start: from - doc.line(first).from, end: to - doc.line(last).from };
    return { first, last, columns };
  }
}
