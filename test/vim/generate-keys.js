// Makes up texts and keys for `:normal`, the same ones for the same seed.
import { lines, list, seeded } from "./generate.js";

const moreLines = [
  ...["", "  ", "// ", "> ", "- "].map((start) => start + "a rather long line, ".repeat(5).trim()),
  ...[
    "One. Two words!  Three? (Four.) five",
    "ends here.",
    "and goes on, and on",
    "e\u0301te\u0301 a\u0308",
  ],
  ...[
    "f(a, g(b), [c])",
    "a = { b: 'x', c: \"y z\" };",
    "  return (",
    "  );",
    "    }",
    "<p>",
    "</p>",
  ],
  ...['<a href="x">link <b>it</b></a>', "v1.9 -0 0b101 0xff 099", "`code` and `more`"],
];

const plainMotions = list("h l j k w w b e W B E ge gE $ + - _ | G gg ; , n N * # ( ) { } g_");
const uncounted = [..."0^%", " ", "\b", "\r", ...list("'a `a `b [( ]) [{ ]} g* ]] [[")];
const objects = list(`w w w W s p ( b [ { B < " ' \` t`);
const operators = list("d d d y y > < gq");
const caseOperators = list("gu gU g~ g?");
const simpleChanges = list("x x X D J gJ ~ p p P gp gP ]p dd yy Y >> << guu gUU g~~ \x01 \x18");
const texts = ["X", "new", "a b", "é", "(", ", ", "// ", "1", " ", "日"];
const insertKeys = [
  "\r",
  "\b",
  "\b",
  "\x17",
  "\x15",
  "\t",
  "\x14",
  "\x04",
  '\x12"',
  "\x12a",
  "\x19",
];
const settings = list("ic noet sw=2 ts=4 nows ai ai");

/** A string of Vim's expressions that has these keys. */
function quote(keys) {
  const code = (key) => `\\x${key.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return `"${keys.replace(/["\\]/g, "\\$&").replace(/\p{Cc}/gu, code)}"`;
}

/** Gives `count` cases of the form `{ doc, commands }`. Vim echoes the searches among them. */
export function generateKeys(count, seed) {
  const random = seeded(seed);
  const between = (low, high) => low + Math.floor(random() * (high - low + 1));
  const pick = (choices) => choices[between(0, choices.length - 1)];
  const one = (...makers) => pick(makers)();
  const maybe = (chance, text) => (random() < chance ? text : "");
  const several = (low, high, make) => Array.from({ length: between(low, high) }, make);

  const times = () => maybe(0.25, pick([2, 2, 2, 3, 4, 12]));
  const register = () => maybe(0.15, `"${pick([..."aabA_01-"])}`);
  const letter = () => pick([...'aoe ,("r1.']);
  const search = () => {
    const sign = pick(["/", "/", "?"]);
    const offset = maybe(0.25, sign + pick(list("e e+1 e-1 s+1 b-1 +1 - 0")));
    return `${sign}${pick(list(String.raw`o a \d \<\w $ ^ \s\+ foo [,(] e\> .\n.`))}${offset}\r`;
  };
  const plainMotion = () => times() + pick(plainMotions);
  const motion = () =>
    one(
      plainMotion,
      plainMotion,
      plainMotion,
      () => pick(uncounted),
      () => times() + pick([..."ffFttT"]) + letter(),
      () => times() + search(),
    );
  const object = () => maybe(0.15, "2") + pick(["i", "a"]) + pick(objects);
  const target = () => one(motion, motion, object, () => maybe(0.3, pick(["v", "V"])) + motion());
  const text = () => pick(texts);
  const insertKey = () => one(text, text, text, () => pick(insertKeys));
  const typing = () => `${several(0, 3, insertKey).join("")}\x1b`;
  const aside = () => `\x0f${one(plainMotion, () => pick(list("0 x D dw p")))}${text()}\x1b`;
  const inVisual = () =>
    one(
      () => register() + pick(list("d d x y y D Y X p P")),
      () => pick(list("> < 2> ~ u U g? J gJ rx \x01 g\x01 \x1b")),
      () => `${pick(list("c s C S"))}${text()}\x1b`,
      () => `:${pick(list("d t0 s/o/0/ge sort"))}\r`,
    );
  const extension = () => one(plainMotion, plainMotion, motion, object, () => pick(["o", "$"]));
  const visual = () => pick(list("v v V gv")) + several(0, 2, extension).join("") + inVisual();
  const block = () =>
    `\x16${several(1, 3, () => pick(list("j j 2j k l 3l e w $ O"))).join("")}` +
    one(inVisual, inVisual, () => `${pick([..."IA"])}${text()}\x1b`);
  // Where a selection fails, the next line's keys would be read in visual mode, and make no sense there.
  const sureVisual = () =>
    pick(["v", "V", "\x16"]) + pick(["", "$", "iw", "G", "}", "0"]) + inVisual();
  const command = (select) =>
    one(
      motion,
      motion,
      () => register() + times() + pick(simpleChanges),
      () => register() + times() + pick(simpleChanges),
      () => times() + ".",
      () => register() + pick(operators) + target(),
      // If one of these goes nowhere from the first column, Vim 9.0 changes the whole line.
      () => pick(caseOperators) + one(object, () => times() + pick(list("w e E $ l j k } fo"))),
      () => register() + pick(operators) + target(),
      () => `${register()}c${one(target, () => "c")}${typing()}`,
      () => times() + pick(list("i a I A o O s S C R gI")) + typing(),
      () => pick([..."iaA"]) + text() + aside(),
      () => `${times()}r${pick(["x", "é", "\r"])}`,
      select,
      select,
      () => pick(["ma", "mb", "@q", "2@q", "@@", ":t.\r", ":s/a/A/e\r", "&", "dgn"]),
    );
  const normal = () => {
    const range = pick(["%", "2,4", "g/o/", "", "", "", "", ""]);
    const select = range ? sureVisual : () => one(visual, visual, block);
    const keys = several(1, 4, () => command(select)).join("");
    // Keys that begin with a blank need a count, since `:normal` passes over it.
    const line = `execute ${quote(`normal! ${/^\s/.test(keys) ? 1 : ""}${keys}`)}`;
    return range === "g/o/" ? range + line : line.replace("normal", `${range}normal`);
  };

  return Array.from({ length: count }, () => {
    const doc = several(5, 8, () => pick(random() < 0.35 ? moreLines : lines));
    const macro = several(1, 2, () => one(plainMotion, () => pick(list("x ~ J dw")))).join("");
    const commands = [
      // Vim forgets none of this between cases, so each begins by setting it all.
      `s/o/o/e|let @q = "0"|execute ${quote("normal! @qVy1Gia\x1bv\x1bxfo")}`,
      `execute ${quote("normal! /\\_^\r")}|let @/ = "o"|let @q = ${quote(macro)}`,
      "1y a|2y b|3y|2ka|4kb|let @1 = 'one'|let @- = 'small'",
      maybe(0.3, `set ${pick(settings)}`),
      `normal! ${between(1, doc.length)}G0${maybe(0.7, `${between(1, 12)}l`)}`,
      // Vim stays in visual mode after `:normal`.
      ...several(1, 2, normal).flatMap((line) => [line, `execute ${quote("normal! \x1b")}`]),
      // This shows where the cursor is, and what the unnamed register holds.
      "normal! i‸",
      "$put",
    ];
    return { doc: `${doc.join("\n")}\n`, commands: commands.filter(Boolean), isChatty: true };
  });
}
