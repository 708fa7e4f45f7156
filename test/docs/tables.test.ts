// @vitest-environment node
// The manual's tables of commands and options come from their definitions. `npm run docs` rewrites
// them, and otherwise this fails when they are out of date.
import { readFileSync } from "node:fs";
import { builtinOptions } from "codemirror-cockpit";
import { format, resolveConfig } from "prettier";
import { expect, test } from "vitest";
import { builtinCommands } from "../../src/ex/commands/table";
import { listCommands, spelling } from "../../src/ex/syntax/names";

const code = (text) => `\`${text}\``;

function defaultOf({ value }) {
  if (typeof value === "function") return code("localStorage");
  return value instanceof RegExp ? "A RegExp" : code(JSON.stringify(value));
}

const commands = [
  ["Command", "Default address", "Does"],
  ...listCommands(builtinCommands).map((entry) => [
    code(`${spelling(entry)} ${entry.usage ?? ""}`.trim()),
    { line: code("."), all: code("%") }[entry.defaultRange] ?? "",
    entry.description,
  ]),
];

const flags = [
  ["Command", "Flag", "Effect"],
  ...listCommands(builtinCommands).flatMap(({ name, flags = {} }) =>
    Object.entries(flags).map(([flag, effect]) => [code(name), code(flag), effect]),
  ),
];

const options = [
  ["Option", "Default", "Monitored", "Meaning"],
  ...Object.values(builtinOptions).map(({ name, spec }) => [
    [name, ...spec.aliases].map(code).join(" "),
    defaultOf(spec),
    spec.monitored ? "yes" : "",
    spec.description + (spec.choices ? `: ${spec.choices.map(code).join(", ")}` : ""),
  ]),
];

test.each([
  ["commands", "docs/ex.md", commands],
  ["flags", "docs/ex.md", flags],
  ["options", "docs/options.md", options],
])("the table of %s in %s is current", async (name, page, [head, ...rows]) => {
  const table = [head, head.map(() => "-"), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`)
    .join("\n");
  const [before, , after] = readFileSync(page, "utf8").split(new RegExp(`<!-- /?${name} -->`));
  const text = `${before}<!-- ${name} -->\n\n${table}\n\n<!-- /${name} -->${after}`;
  const formatted = await format(text, { ...(await resolveConfig(page)), filepath: page });
  await expect(formatted).toMatchFileSnapshot(`../../${page}`);
});
