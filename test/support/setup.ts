import fc from "fast-check";
import { afterAll, vi } from "vitest";

// Property tests repeat exactly. `SEED=7 npm run test:unit` tries other cases.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1) });

// jsdom has no layout, and CodeMirror measures text through these two.
if (typeof Range !== "undefined") {
  Range.prototype.getClientRects = () => [];
  Range.prototype.getBoundingClientRect = () => new DOMRect();
}

// The next file runs in the same worker, and in the same jsdom page.
afterAll(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  if (typeof document === "undefined") return;
  document.body.replaceChildren();
  document.getSelection().removeAllRanges();
  localStorage.clear();
  sessionStorage.clear();
});
