// `.`, `@` and `q`.
import type { Steps } from "../../run/steps";
import { fail, refuse } from "../keys";
import { readRegister, readRegisterName } from "../registers";
import type { Session, Stroke } from "../session";
import { runEx } from "./prompt";
import { selectSize } from "./selection";

/** A numbered register gives way to the next, so that `"1p..` brings back one deletion after another. */
function registerToRepeat(name: string): string {
  if (name === "=") return "=\r";
  return /[1-8]/.test(name) ? String(Number(name) + 1) : name;
}

export function repeatChange(session: Session, stroke: Stroke): void {
  // The last change may be a partner's.
  if (!session.memory.change && session.partner) refuse(".");
  const { register, count, keys, visual } = session.memory.change ?? fail();
  const name = registerToRepeat(register) || stroke.register;
  const times = stroke.hasCount && !visual ? stroke.count : count;
  if (visual) selectSize(session, visual);
  if (session.suspended) session.suspended.isDue = false;
  session.keys.push(`${name && `"${name}`}${times ?? ""}${keys}`);
}

export function* runMacro(session: Session, { count }: Stroke): Steps {
  const { context, keys, suspended } = session;
  const key = keys.nextRequired();
  const name = context.registers.nameToRun(
    key === "@" ? key : yield* readRegisterName(session, key),
  );
  const content = (yield* readRegister(session, name)) ?? fail();
  if (name === ":") {
    for (let done = 0; done < count; done++) yield* runEx(session, content.text);
    return;
  }
  const macro = session.partner?.macro(name.toLowerCase()) ?? { keys: content.text, remaps: true };
  // After Ctrl-O, all of the macro runs before insert mode goes on.
  if (suspended) keys.push(suspended.replaces ? "R" : "i");
  session.suspended = undefined;
  keys.push(macro, count);
}

/** Vim records only the keys that a person types, so here `qa…q` runs its keys and empties the register. */
export function record({ context, keys, memory }: Session): void {
  if (memory.recording) {
    context.registers.write(memory.recording, "");
    memory.recording = undefined;
    return;
  }
  const name = keys.nextRequired();
  if (":/?".includes(name)) refuse(["q", name]);
  if (!/^[a-z\d"]$/i.test(name)) fail();
  memory.recording = name;
}
