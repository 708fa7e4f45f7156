// Imports a module once, and can try again after a failure.
//
// Some browsers remember a failed `import()` for as long as the page lives, and fail the next one
// without asking the server. Only the bundler knows the module's URL, but the error names it. So a
// later attempt that fails imports that URL again, with a query that makes it new to the browser.
//
// That cannot renew the URLs that the module itself imports. A fetched part must therefore share no
// module with another fetched part, unless the first load has it too. test/package checks this.

function urlIn(error: unknown): string | undefined {
  return /dynamically imported module: (\S+)$/.exec(String(error))?.[1];
}

export class Importer<Module> {
  /** The module, once it has arrived. */
  module: Module | undefined;
  readonly #import: () => Promise<Module>;
  #attempt: Promise<Module> | undefined;
  #failures = 0;

  constructor(importModule: () => Promise<Module>) {
    this.#import = importModule;
  }

  /** Calls that overlap share one attempt, and go on in the order in which they were made. */
  get(): Promise<Module> {
    this.#attempt ??= this.#importAfresh().then(
      (module) => (this.module = module),
      (error) => {
        this.#attempt = undefined;
        this.#failures++;
        throw error;
      },
    );
    return this.#attempt;
  }

  async #importAfresh(): Promise<Module> {
    try {
      return await this.#import();
    } catch (error) {
      const url = urlIn(error);
      if (!url || !this.#failures) throw error;
      const freshURL = `${url}${url.includes("?") ? "&" : "?"}retry=${this.#failures}`;
      return import(/* @vite-ignore */ /* webpackIgnore: true */ freshURL);
    }
  }
}
