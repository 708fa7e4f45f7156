import type { EditorOption } from "../types";
import { builtin } from "./define";
import { encodingNamed } from "./encodings";
import { followProvenance } from "./provenance";
import { withStorage } from "./storage";

/** Gives a file's text, its bytes or a `Response`; null, undefined or a 404 if there is no such file. */
export type FileReader = (file: string, directory: string) => FileContent | Promise<FileContent>;
export type FileContent = string | ArrayBuffer | ArrayBufferView | FileResponse | null | undefined;
/** The part of a `Response` that is read, so that Node's or a polyfill's will do too. */
export interface FileResponse {
  readonly ok: boolean;
  readonly status: number;
  readonly statusText?: string;
  arrayBuffer(): Promise<ArrayBufferLike>;
}
/**
 * Stores a file's text, which has its line ends and any BOM and is to be encoded as UTF-8. Throwing
 * or rejecting means that it was not saved, and so does giving a `Response` that is not ok.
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

function formatOf(lineBreak: string): "unix" | "dos" | "mac" {
  if (lineBreak === "\r\n") return "dos";
  return lineBreak === "\r" ? "mac" : "unix";
}

export const file: EditorOption<string> = builtin({
  name: "file",
  value: "",
  description: "The name of the file",
  support: followProvenance((state) => file.get(state)),
});

export const directory = builtin({
  name: "directory",
  aliases: ["dir"],
  value: "",
  description: "The folder that files are in",
});

export const fileformat = builtin<"unix" | "dos" | "mac">({
  name: "fileformat",
  aliases: ["ff"],
  value: "unix",
  description: "Line ends to write",
  choices: ["unix", "dos", "mac"],
  host: (state) => formatOf(state.lineBreak),
});

export const bomb = builtin({
  name: "bomb",
  value: false,
  description: "Write a byte-order mark",
  monitored: false,
});

export const fileencoding = builtin({
  name: "fileencoding",
  aliases: ["fenc"],
  value: "utf-8",
  description: "The encoding that was read",
  validate: (label) => encodingNamed(label) !== undefined || "it is not a known encoding",
});

export const reader = builtin<FileReader>({
  name: "reader",
  value: (name, folder) => withStorage((storage) => storage.getItem(storageKey(name, folder))),
  description: "Reads a file",
});

export const writer = builtin<FileWriter>({
  name: "writer",
  value: (text, name, folder) =>
    withStorage((storage) => storage.setItem(storageKey(name, folder), text)),
  description: "Writes a file",
});

export const stdout = builtin<Printer>({
  name: "stdout",
  value: null,
  description: "Takes what ex prints",
  ...printer,
});

export const stderr = builtin<Printer>({
  name: "stderr",
  value: null,
  description: "Takes ex's errors",
  ...printer,
});
