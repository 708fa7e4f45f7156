// A part of the pack that is fetched when it is first wanted.
//
// Its extensions are objects with an `extension` getter, which CodeMirror reads whenever it resolves a
// configuration. The getter gives a stand-in until the part has arrived, and the real thing from then
// on. So the real thing has the precedence that it has in the main entry, an empty reconfiguration
// swaps it in, and a state that is made later has it from the start.
import { Facet, StateEffect, type EditorState, type Extension } from "@codemirror/state";
import type { Editor } from "../core/editor";
import { keepsAll } from "../core/filters";
import { logError } from "../core/guard";
import { segmentAt } from "../core/segments";
import { displayWidth } from "../core/width";
import { unspacedBoundary } from "../core/words";
import { Importer } from "./importer";
import type { Status } from "./status";

export class Part<Module> {
  /**
   * One export of each module that both parts import, and that the first load has no other use for.
   * Naming them makes a bundler put them in the first load. They would otherwise get a chunk of their
   * own, whose fetch could not be retried: see `importer.ts`.
   */
  readonly shared = [keepsAll, segmentAt, displayWidth, unspacedBoundary];
  readonly status: Status;
  readonly #importer: Importer<Module>;
  readonly #hasStandIns = Facet.define<true, boolean>({ combine: (marks) => marks.length > 0 });

  constructor(importModule: () => Promise<Module>, status: Status) {
    this.status = status;
    this.#importer = new Importer(importModule);
  }

  /** `standIn` until the part has arrived, and then what `create` makes from it. */
  extension(create: (module: Module) => Extension, standIn: Extension): Extension {
    const importer = this.#importer;
    const waiting = [standIn, this.#hasStandIns.of(true)];
    let real: Extension | undefined;
    return {
      get extension() {
        return importer.module ? (real ??= create(importer.module)) : waiting;
      },
    };
  }

  /** The part, if it has arrived and has replaced its stand-ins in this state. */
  in(state: EditorState): Module | undefined {
    return state.facet(this.#hasStandIns) ? undefined : this.#importer.module;
  }

  /**
   * Fetches the part and puts it into the editor. If that fails it gives undefined, and tells the
   * user, whose Retry button calls `retry`.
   */
  async load(editor: Editor, retry?: () => unknown): Promise<Module | undefined> {
    let module: Module;
    try {
      module = await this.#importer.get();
    } catch (error) {
      logError(editor.state, error, "codemirror-cockpit/lazy");
      this.status.showFailure(editor, retry ?? (() => this.load(editor)));
      return undefined;
    }
    if (!this.in(editor.state)) {
      const effects = StateEffect.appendConfig.of([]);
      editor.dispatch(editor.state.update({ effects, filter: false }));
    }
    this.status.clear(editor);
    return module;
  }
}
