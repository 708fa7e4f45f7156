import type { Text } from "@codemirror/state";
import { perEditor } from "../../core/editor";
import { docOf } from "../../core/pending";
import {
  bomb,
  directory,
  file,
  fileencoding,
  fileformat,
  writer,
} from "../../options/builtin/files";
import { fileHolds, savestatus } from "../../options/builtin/savestatus";
import type { Call, Steps } from "../command";
import type { Context } from "../context";
import { ExError } from "../error";
import { lineEnds, type Decoded } from "./decode";
import { directoryOfText } from "./origin";
import { describe, failure, nameOrCurrent, readFile, type FileName } from "./read";
import { copyKey, dropCopies } from "./recovery";

/** The texts that each editor is saving. */
const savesOf = perEditor(() => new Set<{ doc: Text }>());

/** Hands `text` to the writer, in the form of the file `like`, after whose own text it goes. */
function* store(context: Context, name: string, text: string, like: Decoded): Steps {
  const { state } = context;
  const [format = fileformat.get(state)] = like.formats;
  const end = lineEnds[format];
  const gap = /[^\r\n]/.test(like.stored.slice(-1)) ? end : "";
  const whole = (like.bom ? "\ufeff" : "") + like.stored + gap + text.replaceAll("\n", end);
  try {
    yield* context.ask(() => writer.get(state)(whole, name, directory.get(state)));
  } catch (error) {
    throw failure("write-failed", `write "${name}"`, error);
  }
  const report = `${describe(name, { ...like, text, encoding: "", formats: [format] })} written`;
  if (like.encoding === "utf-8") context.notice(report);
  else context.print(`${report}, converted from ${like.encoding} to UTF-8`);
}

/** Stores the editor's own file, and has `savestatus` follow. */
function* save(context: Context, name: string, like: Decoded): Steps {
  const saves = savesOf(context.editor);
  // What is saved must have passed the editor's filters, which see a batch when it ends.
  yield false;
  context.flush();
  const place = directory.get(context.state);
  const isOpen = ({ state }: Context): boolean =>
    file.get(state) === name && [directory.get(state), directoryOfText(state)].includes(place);
  const entry = { doc: docOf(context.editor) };
  context.flush({ effects: savestatus.set("pending") });
  let outcome = [savestatus.set("failed")];
  saves.add(entry);
  try {
    yield* store(context, name, entry.doc.toString(), like);
    // Of saves that overlap, the one that ends last is taken to be what the file holds.
    outcome = saves.size > 1 ? [] : [fileHolds.of(entry.doc)];
    if (like.encoding !== "utf-8") outcome.push(fileencoding.set("utf-8"));
  } finally {
    saves.delete(entry);
    context.flush();
    // Another file may have been opened meanwhile, or this text renamed or moved, which then is not saved.
    if (isOpen(context)) context.flush({ effects: outcome });
    else if (!saves.size && savestatus.get(context.state) === "pending") {
      context.flush({ effects: savestatus.set("dirty") });
    }
  }
  const isSaved = isOpen(context) && savestatus.get(context.state) === "clean";
  if (isSaved && !context.abandoned) dropCopies(copyKey(context.state));
}

/** Writes the addressed text to the file `named`, or else to the editor's own. */
export function* writeFile(
  context: Context,
  call: Call<unknown>,
  named: FileName,
  append: boolean,
): Steps {
  const { state, buffer } = context;
  const name = nameOrCurrent(state, named);
  const all = call.first === 1 && call.last >= buffer.count && !call.columns && !append;
  const like: Decoded = {
    text: "",
    stored: "",
    encoding: fileencoding.get(state),
    bom: bomb.get(state),
    formats: [],
  };
  if (all && !file.get(state)) context.effect(file.set(name));
  const own = name === file.get(context.state);
  if (all && own) return yield* save(context, name, like);
  if (own && !append && !call.bang) {
    throw new ExError("partial-write", `That would put only part of the text in "${name}": add !`);
  }
  const text = context.textOf(call);
  yield* store(context, name, text, append ? yield* readFile(context, name, true) : like);
  if (own) context.effect(savestatus.set("dirty"));
}
