import type { Extension } from "@codemirror/state";
import { images } from "./markup/writing/images";
import { writingKeys } from "./markup/writing/keys";
import type { ImageUploader } from "./markup/writing/uploads";
import { richPaste } from "./range/rich-paste";

/** What `writing` takes. */
export interface WritingConfig {
  /** Stores an image that was pasted, dropped or chosen, and gives its URL. */
  upload?: ImageUploader;
  /** Whether Tab, Shift-Tab, Enter and Mod-Enter work in lists, tables and links. Defaults to true. */
  keys?: boolean;
}

/** What a writer of Markdown expects of keys, pastes and drops. `cockpit()` includes it. */
export function writing({ upload, keys = true }: WritingConfig = {}): Extension {
  return [keys ? writingKeys : [], images(upload), richPaste];
}
