// Where the playground's files are: just opened from disk, saved in this browser, or samples.
import { samples } from "./samples";

/** Files from disk that were not saved since. */
export const fromDisk = new Map<string, Blob>();

// The Cache API holds files that are too large for `localStorage`, where ex saves by default.
const openCache = (): Promise<Cache> => caches.open("playground-files-1");
const cacheURL = (name: string): string => `saved/${encodeURIComponent(name)}`;
// A private window of Safari empties that cache at each reload, so small files also get a spare copy
// in `localStorage`, which it keeps.
const sparePrefix = "playground-spare-1:";
const maxSpareLength = 100_000;
const lastFileKey = "playground-last-file-1";

/** What `action` gives, or undefined if the browser refuses its storage. */
export async function ifStorageWorks<T>(action: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await action();
  } catch {
    return undefined;
  }
}

/** Gives bytes for a file from disk, so that ex can tell the encoding. */
export async function reader(name: string): Promise<string | ArrayBuffer | undefined> {
  const file = fromDisk.get(name);
  if (file) return file.arrayBuffer();
  const stored = await ifStorageWorks(async () => (await openCache()).match(cacheURL(name)));
  if (stored) {
    // `text()` would drop a BOM.
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(await stored.arrayBuffer());
  }
  const spare = await ifStorageWorks(() => localStorage.getItem(sparePrefix + name));
  return spare ?? samples.find((sample) => sample.file === name)?.text();
}

export async function store(text: string, name: string): Promise<void> {
  await (await openCache()).put(cacheURL(name), new Response(text));
  await ifStorageWorks(() => {
    localStorage.removeItem(sparePrefix + name);
    if (text.length <= maxSpareLength) localStorage.setItem(sparePrefix + name, text);
  });
  fromDisk.delete(name);
}

export async function savedNames(): Promise<string[]> {
  const requests = (await ifStorageWorks(async () => (await openCache()).keys())) ?? [];
  const cached = requests.map(({ url }) => decodeURIComponent(url.split("/").at(-1)!));
  const keys = (await ifStorageWorks(() => Object.keys(localStorage))) ?? [];
  const spares = keys
    .filter((key) => key.startsWith(sparePrefix))
    .map((key) => key.slice(sparePrefix.length));
  return [...new Set([...cached, ...spares])].sort();
}

export function lastFile(): Promise<string | null | undefined> {
  return ifStorageWorks(() => localStorage.getItem(lastFileKey));
}

export function rememberFile(name: string): void {
  ifStorageWorks(() => localStorage.setItem(lastFileKey, name));
}
