// The commands that list and run registers.
import { message } from "../../core/phrase";
import { brief } from "../error";
import { command } from "../run/command";
import { withVisibleControls } from "../run/print";

export const registerCommands = [
  command({
    name: "registers",
    abbreviation: "reg",
    title: "List the registers",
    synonyms: ["clipboard"],
    usage: "[names]",
    description: "List the registers",
    examples: { "registers a": "Show what register a holds" },
    parse: (parser) => parser.argument(),
    run({ registers, report }, { argument: names }) {
      report.say(message`name  content`);
      for (const { name, text } of registers.list()) {
        if (names && !names.includes(name)) continue;
        report.print(`"${name}    ${withVisibleControls(brief(text))}`);
      }
    },
  }),
  command({
    name: "@",
    title: "Run a register",
    synonyms: ["macro", "repeat"],
    prompt: "Type the register's letter.",
    usage: "[register]",
    description: "Run a register as a script; @: repeats the last command line, @@ the last @",
    examples: { "@:": "Run the last command line again" },
    defaultRange: "line",
    takesRegister: true,
    addressesPlace: true,
    run(context, { last, addressCount, register }) {
      const source = context.registers.read(context.registers.nameToRun(register));
      if (addressCount) context.cursor.moveTo(last);
      return context.runScript(source);
    },
  }),
];
