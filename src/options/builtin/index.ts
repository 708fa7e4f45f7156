import { installable } from "../../core/install";
import type { AnyOption } from "../types";
import * as display from "./display";
import { autoindent, expandtab, readonly, shiftwidth, tabsize, textwidth } from "./editing";
import * as files from "./files";
import * as markdown from "./markdown";
import { savestatus } from "./savestatus";
import {
  dotall,
  global,
  ignorecase,
  magic,
  multiline,
  regexp,
  smartcase,
  unicode,
  wrapscan,
} from "./searching";
import * as units from "./units";

/** The built-in options by name, as in `builtinOptions.wrap.of(true)`. */
export const builtinOptions = {
  autoindent,
  tabsize,
  shiftwidth,
  expandtab,
  textwidth,
  readonly,
  ...display,
  ignorecase,
  smartcase,
  magic,
  multiline,
  dotall,
  unicode,
  global,
  wrapscan,
  regexp,
  ...units,
  ...markdown,
  ...files,
  savestatus,
};

/** Adds the built-in options to an editor that uses `data` or ex, without listing them in `all`. */
export const builtinsField = installable(() =>
  Object.values<AnyOption>(builtinOptions).map((option) => option.implicitly()),
);
