// @vitest-environment node
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compilePattern, compileReplacement } from "../../../src/ex/pattern";
import { hasVim, inVim, matcherFor, stateWith, summary } from "./support";

const runs = Number(process.env.PATTERN_RUNS ?? 2000);

/** What Vim makes of `:s/pattern/replacement/` on the first line of each text; null for an error. */
function askVim(cases, engine) {
  const script = `
    call setline(1, split(item.text, "\\n", 1))
    let &ignorecase = item.ignorecase
    let &smartcase = item.smartcase
    execute "1s/" . item.pattern . "/" . item.replacement . "/e"`;
  return inVim(script, cases, engine);
}

function ours({ text, pattern, replacement, ignorecase, smartcase }) {
  const state = stateWith({ regexp: "vim", ignorecase, smartcase });
  let compiled;
  try {
    compiled = compilePattern(state, pattern);
  } catch {
    return null;
  }
  const [line] = text.split("\n");
  const subject = compiled.spansLines ? `${text}\n` : line;
  const match = compiled.exec(subject, 0);
  // Texts as short as these go to RegExp, so our own matcher has to be asked separately.
  const own = matcherFor(state, pattern, subject).exec(subject, 0);
  expect(summary(own), `${pattern} on ${JSON.stringify(subject)}`).toEqual(summary(match));
  if (!match || (match.origin ?? match.index) > line.length) return text;
  const inserted = compileReplacement(replacement, { dialect: "vim", isMagic: true })(match);
  return text.slice(0, match.index) + inserted + text.slice(match.index + match[0].length);
}

/** Each of Vim's two engines has slips of its own, so the answer of either will do. */
function disagreements(cases) {
  const answers = [askVim(cases, 1), askVim(cases, 2)];
  return cases
    .map((item, index) => ({ ...item, vim: answers.map((all) => all[index]), ours: ours(item) }))
    .filter((item) => !item.vim.includes(item.ours));
}

const oneOf = (list) => fc.constantFrom(...list.split(" "));
const joined = (item, minLength, maxLength) =>
  fc.array(item, { minLength, maxLength }).map((items) => items.join(""));

const atoms = oneOf(
  String.raw`a b o f A é É 1 , - . . \. \* \w \W \s \S \d \D \a \A \l \L \u \U \x \h \k \K \i \t` +
    String.raw` [ab] [^ab] [a-f] [^A-Z] [[:upper:]] [[:lower:][:digit:]] [[:punct:]] []a] [a\-\]]` +
    String.raw` [\d97] \%d97 \%x41 \%u00e9 \%o142 \_s \_[ab] \_[^a] \n ( + { |`,
);
const anchors = oneOf(String.raw`\< \> ^ $ \_^ \_$ \%^ \%[ab] \c \C`);
const repeats = oneOf(String.raw`* \+ \= \? \{2} \{1,2} \{,2} \{1,} \{-} \{-1,} \{-,2} \{} \{2\}`);
const { pattern } = fc.letrec((tie) => ({
  piece: fc.oneof(
    { maxDepth: 2 },
    { weight: 5, arbitrary: atoms },
    { weight: 4, arbitrary: joinedTuple(atoms, repeats) },
    { weight: 2, arbitrary: anchors },
    joinedTuple(oneOf("\\( \\%("), tie("pattern"), oneOf(String.raw`\) \) \)\= \)\@= \)\@! \)\@>`)),
    joinedTuple(oneOf(String.raw`a \w \s \%(ab\|o\) [^b]`), oneOf(String.raw`\@<= \@<! \@2<=`)),
  ),
  sequence: joined(tie("piece"), 1, 3),
  pattern: fc.oneof(
    { weight: 5, arbitrary: tie("sequence") },
    joinedTuple(tie("sequence"), oneOf(String.raw`\| \| \&`), tie("sequence")),
  ),
}));

function joinedTuple(...items) {
  return fc.tuple(...items).map((parts) => parts.join(""));
}

const word = fc.constantFrom(
  ..."a b ab aa foo Foo AB é É 1 12 , - . * ( + 😀 日本".split(" "),
  " ",
  "\t",
);
const lines = fc.array(joined(word, 0, 6), { minLength: 2, maxLength: 2 });

describe.skipIf(!hasVim)("Vim's patterns, against Vim", () => {
  it("agrees on random patterns and replacements", () => {
    const item = fc.record({
      // The last line cannot match a break, where :s has rules of its own.
      text: lines.map((two) => `${two.join("\n")}\n\n\n\n\n\n\n\n\n\n\n\n\n\n~`),
      pattern: fc.oneof(
        { weight: 4, arbitrary: pattern },
        joinedTuple(joined(atoms, 1, 2), oneOf("\\zs \\ze"), pattern),
      ),
      replacement: joined(oneOf(String.raw`& & \0 \1 \2 x Y \u \l \U \L \E \& \\ \t \r $1`), 1, 4),
      ignorecase: fc.boolean(),
      smartcase: fc.boolean(),
    });
    // Across a line break, Vim loses its place in \@>, and holds \u and \l over.
    const sound = item.filter(
      ({ pattern, replacement }) =>
        !/\\[n_]/.test(pattern) || !(pattern.includes("@>") || /\\[ul]/.test(replacement)),
    );
    expect(disagreements(fc.sample(sound, runs))).toEqual([]);
  });

  it("agrees on the magic levels and the corners of the syntax", () => {
    const patterns =
      String.raw`*a ^* \(*a\) \v*a \va^b \va$b a^b a$b \va{b a\{3,1} a\{-3,1} [\d] [\w]
      a\+\+ \+ \y \V^a \V\^a \Vb$ \Vb\$ \Mb$ \M.* \M\.\* \Va.b \V\[ab]\+ \M[ab] [a-] [a-b-c] [b-a] \(a\1\)
      \(a\)\1 \v(a)@<=b \v<(a|b)+> \va{-1,} \va=b \v%(a|b){2} \v\(a\) \v.*b&.*a \v%d97 a\c* b$\c \m^a
      \va\m\+ \Va\v+ \(a a\) \v(a \va) [^]a] [\]] [\^a] [\x61-\x62] [\u00e9] a\zsa\zsb a\zeb\zea
      \(a\zs\)\{2} \(a\|b\)\{2} \(a*\)\@>a \%[a[ab]b] \_. \_a\+ \_z b\n^a \n\%$ .\%$ \I\+ \F\+ \P\+ \o \O \H \X
      e \w\+ .. \<. .\> \e a\{,} \0 \(\)a a\| \(\(\(\(\(\(\(\(\(\(a\)\)\)\)\)\)\)\)\)\)`.split(
        /\s+/,
      );
    const texts = [
      "*a* a^b a$b",
      "aaab ab",
      "a.b.* [ab] (a)",
      "e\u0301te\u0301 1\\d-]",
      "é日本かなa😀b",
    ];
    const cases = patterns.flatMap((source) =>
      texts.map((text) => ({
        text: `${text}\nab\nend`,
        pattern: source,
        replacement: "<&|\\1>",
        ignorecase: false,
        smartcase: false,
      })),
    );
    expect(disagreements(cases)).toEqual([]);
  });
});
