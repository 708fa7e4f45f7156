// The registers as keys see them: ex's own, and those that are worked out when they are read.
import { message } from "../../core/phrase";
import { file } from "../../options/builtin/files";
import { Refusal } from "../error";
import { evaluateSource, textToInsert } from "../expression";
import type { Steps } from "../run/steps";
import type { RegisterContent } from "../state/memory";
import { toContent } from "../state/registers";
import { fail } from "./keys";
import { readPrompt } from "./modes/prompt";
import type { Session } from "./session";

export function isWritable(name: string): boolean {
  return /^[\w"-]?$/.test(name);
}

/** Reads the name after `"`, `@` or Ctrl-R, and for `=` the expression after that. */
export function* readRegisterName(
  session: Session,
  name = session.keys.nextRequired(),
): Steps<string> {
  if (name === "+" || name === "*")
    throw new Refusal(message`Vim's register ${name} is not supported`);
  if (!/^[\w"%#.:/=-]$/.test(name)) fail();
  if (name === "=")
    session.memory.expression = (yield* readPrompt(session)) || session.memory.expression;
  return name;
}

/** Undefined if the register has nothing. */
export function* readRegister(session: Session, name: string): Steps<RegisterContent | undefined> {
  const { context, memory } = session;
  if (name === "_") return toContent("");
  if (name === "%") return toContent(file.get(context.state) ?? "");
  if (name !== "=") return context.registers.contentOf(name);
  if (!memory.expression) return undefined;
  session.shareCursor();
  return toContent(textToInsert(yield* evaluateSource(context, memory.expression), context.budget));
}
