const maxKept = 100;

/** What was made of some texts. A loop may bring a new text at each step, so few are kept. */
export class Recent<T> {
  readonly #kept = new Map<string, T>();

  get(source: string): T | undefined {
    return this.#kept.get(source);
  }

  keep(source: string, made: T): T {
    if (this.#kept.size === maxKept) this.#kept.clear();
    this.#kept.set(source, made);
    return made;
  }
}
