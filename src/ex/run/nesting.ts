import type { ExAnswer } from "../hooks";
import { checkLimit, maxNesting } from "../limits";
import type { Steps } from "./steps";

/** A `:global` that is visiting its lines. */
export class GlobalRun {
  #answer: ExAnswer | undefined;

  /** An answer to the `c` flag of `:s` that holds for all the lines that are left. */
  get answer(): ExAnswer | undefined {
    return this.#answer;
  }

  answerAll(answer: ExAnswer): void {
    this.#answer = answer;
  }
}

export type Jump = "break" | "continue";

/** Knows which commands the present one runs inside. */
export class Nesting {
  #global: GlobalRun | undefined;
  #ignoresErrors = false;
  #scripts = 0;
  #isTextLocked = false;
  #jump: Jump | undefined;

  get global(): GlobalRun | undefined {
    return this.#global;
  }

  /** True under `silent!`. */
  get ignoresErrors(): boolean {
    return this.#ignoresErrors;
  }

  /** True inside the expression of a replacement, whose substitution is in the middle of a line. */
  get isTextLocked(): boolean {
    return this.#isTextLocked;
  }

  /** True from a `break` or `continue` until its loop has taken note with `land`. */
  get isJumping(): boolean {
    return this.#jump !== undefined;
  }

  jump(jump: Jump): void {
    this.#jump = jump;
  }

  land(): Jump | undefined {
    const jump = this.#jump;
    this.#jump = undefined;
    return jump;
  }

  withTextLocked<T>(action: () => T): T {
    const before = this.#isTextLocked;
    this.#isTextLocked = true;
    try {
      return action();
    } finally {
      this.#isTextLocked = before;
    }
  }

  *inGlobal<T>(steps: Steps<T>): Steps<T> {
    this.#global = new GlobalRun();
    try {
      return yield* steps;
    } finally {
      this.#global = undefined;
    }
  }

  *ignoringErrors(steps: Steps): Steps {
    const before = this.#ignoresErrors;
    this.#ignoresErrors = true;
    try {
      yield* steps;
    } finally {
      this.#ignoresErrors = before;
    }
  }

  *inScript(steps: Steps): Steps {
    checkLimit(this.#scripts + 1, maxNesting, "Past the limit of $1 scripts inside each other");
    this.#scripts++;
    try {
      yield* steps;
    } finally {
      this.#scripts--;
    }
  }
}
