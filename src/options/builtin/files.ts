import { builtin } from "./define";
import { withStorage } from "./storage";

/** Gives a file's text or bytes; null or undefined if there is no such file. */
export type FileReader = (file: string, directory: string) => FileContent | Promise<FileContent>;
export type FileContent = string | ArrayBuffer | ArrayBufferView | null | undefined;
/**
 * Stores a file's text, which has its line ends and any BOM and is to be encoded as UTF-8. Throwing
 * or rejecting means that it was not saved.
 */
export type FileWriter = (text: string, file: string, directory: string) => unknown;
/** Takes a line that ex printed. */
export type Printer = ((line: string) => void) | null;

const printer = {
  validate: (value: Printer) =>
    value === null || typeof value === "function" || "it needs a function",
};

/** Where the default reader and writer keep a file. The 1 is the version of that format. */
function storageKey(file: string, directory: string): string {
  return `codemirror-cockpit:file:1:${directory}/${file}`;
}

export const file = builtin("file", "", "The name of the file");
export const directory = builtin("directory dir", "", "The folder that files are in");
export const fileformat = builtin<"unix" | "dos" | "mac">(
  "fileformat ff",
  "unix",
  "Line ends to write",
  {
    choices: ["unix", "dos", "mac"],
    host: ({ lineBreak }) => (({ "\r\n": "dos", "\r": "mac" }) as const)[lineBreak] ?? "unix",
  },
);
export const bomb = builtin("bomb", false, "Write a byte-order mark", { monitored: false });
export const fileencoding = builtin("fileencoding fenc", "utf-8", "The encoding that was read", {
  choices: ["utf-8", "utf-16le", "utf-16be", "windows-1252"],
});
export const reader = builtin<FileReader>(
  "reader",
  (name, folder) => withStorage((storage) => storage.getItem(storageKey(name, folder))),
  "Reads a file",
);
export const writer = builtin<FileWriter>(
  "writer",
  (text, name, folder) => withStorage((storage) => storage.setItem(storageKey(name, folder), text)),
  "Writes a file",
);
export const stdout = builtin<Printer>("stdout", null, "Takes what ex prints", printer);
export const stderr = builtin<Printer>("stderr", null, "Takes ex's errors", printer);
