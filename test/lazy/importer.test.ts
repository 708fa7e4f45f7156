// @vitest-environment node
import { expect, test, vi } from "vitest";
import { Importer } from "../../src/lazy/importer";

test("overlapping calls share one import, and a failed one is made again", async () => {
  const importModule = vi.fn().mockRejectedValueOnce(new Error("offline")).mockResolvedValue("it");
  const importer = new Importer(importModule);
  const outcomes = await Promise.allSettled([importer.get(), importer.get()]);
  expect(outcomes.map(({ status }) => status)).toEqual(["rejected", "rejected"]);
  expect(importer.module).toBeUndefined();
  expect([await importer.get(), await importer.get(), importer.module]).toEqual(["it", "it", "it"]);
  expect(importModule).toHaveBeenCalledTimes(2);
});

test("where the browser remembers the failure, the second attempt uses a new URL", async () => {
  const url = "data:text/javascript,export%20default%20import.meta.url//";
  const remembered = new TypeError(`Failed to fetch dynamically imported module: ${url}`);
  const importer = new Importer<{ default: string }>(() => Promise.reject(remembered));
  await expect(importer.get()).rejects.toBe(remembered);
  expect((await importer.get()).default).toBe(`${url}?retry=1`);
});
