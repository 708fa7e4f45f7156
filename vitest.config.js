import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { Sequencer } from "./test/support/sequencer.js";

const source = (entry) => fileURLToPath(new URL(`src/${entry}.ts`, import.meta.url));

export default defineConfig({
  resolve: {
    alias: { "codemirror-cockpit/lazy": source("lazy"), "codemirror-cockpit": source("index") },
  },
  test: {
    reporters: "dot",
    testTimeout: 180_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
    // Starting jsdom or a browser and importing the source take longer than most files' tests, so a
    // worker does them once for all its files.
    isolate: false,
    sequence: { sequencer: Sequencer },
    maxWorkers: Math.min(availableParallelism(), 6),
    tags: [{ name: "extended", description: "Run by `npm run test:all`, and not by `npm test`" }],
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          environment: "jsdom",
          include: ["test/**/*.test.ts"],
          exclude: ["test/browser/**", "test/package/**"],
          setupFiles: ["test/support/setup.ts"],
        },
      },
      {
        extends: true,
        test: { name: "package", include: ["test/package/*.test.ts"], testTimeout: 900_000 },
      },
      {
        extends: true,
        test: {
          name: "browser",
          include: ["test/browser/**/*.test.ts"],
          globalSetup: ["test/support/report-browsers.ts"],
        },
      },
    ],
  },
});
