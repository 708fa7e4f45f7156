// Makes entries of the command table from what hosts gave to `defineExCommand`.
import { batch } from "../../core/batch";
import { command, commands, type Command } from "../run/command";
import { leaveBatch } from "../run/steps";
import { commandSpecs, type ExCommandSpec } from "./define";
import { rangeOf } from "./region";

function entryFor(spec: ExCommandSpec): Command {
  const { name, abbreviation = name, description = "", title, synonyms, examples } = spec;
  return command({
    name,
    abbreviation,
    description,
    title,
    synonyms,
    examples,
    defaultRange: "line",
    takesBang: true,
    worksOnEditor: () => true,
    parse: (parser) => parser.argument(),
    *run({ host, report }, invocation) {
      const { editor } = host;
      const { first, last, bang, argument } = invocation;
      const addressed = invocation.addressCount > 0;
      const print = (line: string): void => report.print(`${line}`);
      yield leaveBatch;
      const result = host.onEditor(() => {
        const range = rangeOf(editor, invocation);
        return batch(editor, () =>
          spec.run({ editor, range, first, last, addressed, bang, argument, print }),
        );
      });
      yield* host.wait(result);
      host.flush();
    },
  });
}

export const hostCommands = commands.compute([commandSpecs], (state) =>
  state.facet(commandSpecs).map(entryFor),
);
