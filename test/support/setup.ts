import fc from "fast-check";
import { StyleModule } from "style-mod";
import { afterAll, vi } from "vitest";
import { clearPage } from "./editors";

// Property tests repeat exactly. `SEED=7 npm run test:unit` tries other cases.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1) });

// jsdom has no layout, and CodeMirror measures text through these two.
if (typeof Range !== "undefined") {
  Range.prototype.getClientRects = () => [];
  Range.prototype.getBoundingClientRect = () => new DOMRect();
}

// Nor does it draw, yet it would parse every theme and match each rule in `getComputedStyle`. The
// browser tests cover the styles.
StyleModule.mount = () => {};

// For `:hover` and the like, jsdom adds passive listeners to the window for each document that it
// searches, and never removes them. After thousands of parsed fragments, every event would crawl.
if (globalThis.jsdom) {
  const { window } = globalThis.jsdom;
  window.addEventListener = function (type, listener, options) {
    if (options?.passive && options.capture) return;
    window.EventTarget.prototype.addEventListener.call(this, type, listener, options);
  };
}

// The next file runs in the same worker, and in the same jsdom page.
afterAll(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  if (typeof document === "undefined") return;
  clearPage();
  document.getSelection().removeAllRanges();
  localStorage.clear();
  sessionStorage.clear();
});
