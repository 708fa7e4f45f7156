// The line that is typed after `:`, `/`, `?` or `=`.
import { checkLimit, maxScriptLength } from "../../limits";
import type { Steps } from "../../run/steps";
import { lastColumn, wordStartBefore } from "../characters";
import { abandonment, backspace, ctrl, escape, interrupt, refuse } from "../keys";
import { wordAtCursor } from "../motions/search";
import { readRegister, readRegisterName } from "../registers";
import type { Session } from "../session";

/** What Ctrl-R adds: a register, or the word or line at the cursor. */
function* pasted(session: Session): Steps<string> {
  let key = session.keys.nextRequired();
  if (key === ctrl("r") || key === ctrl("o")) key = session.keys.nextRequired();
  if (key === ctrl("w")) return wordAtCursor(session).word;
  if (key === ctrl("l")) return session.cursor.text;
  if (key < " ") refuse([ctrl("r"), key], "Vim's command-line key $1 is not supported");
  const content = yield* readRegister(session, yield* readRegisterName(session, key));
  return content?.text.replace(/\n$/, "").replaceAll("\n", "\r") ?? "";
}

/** Reads up to Enter. As in Vim's macros, Escape enters the line too, and Ctrl-C gives it up. */
export function* readPrompt(session: Session, start = ""): Steps<string> {
  const { context, keys } = session;
  let line = start;
  for (;;) {
    if (context.clock.isPauseDue()) yield context.clock.pause();
    line += keys.takeText();
    checkLimit(line.length, maxScriptLength, "Past the limit of $1 characters in a command line");
    const key = keys.next();
    if (key === "\r" || key === "\n" || key === escape) return line;
    if (key === "" || key === interrupt || (key === backspace && !line)) throw abandonment;
    if (key === backspace) line = line.slice(0, lastColumn(line));
    else if (key === ctrl("u")) line = "";
    else if (key === ctrl("w")) line = line.slice(0, wordStartBefore(line, line.length));
    else if (key === ctrl("v") || key === ctrl("q")) line += keys.nextLiteral();
    else if (key === ctrl("r")) line += yield* pasted(session);
    else if (key === "\t" || !/^[\p{Cc}]/u.test(key)) line += key;
    else refuse([key], "Vim's command-line key $1 is not supported");
  }
}

/** Runs ex commands from the cursor, and goes on from where they leave it. */
export function* runEx(session: Session, source: string): Steps {
  session.shareCursor();
  session.goal = undefined;
  session.restart = undefined;
  try {
    yield* session.context.runScript(source, "string");
  } finally {
    session.fetchCursor();
  }
}

export function* runCommandLine(session: Session, start: string): Steps {
  yield* runEx(session, yield* readPrompt(session, start));
}
