const words = "foo bar alpha beta gamma delta omega lorem ipsum dolor sit amet text line".split(
  " ",
);

/** Lines of about 50 characters, of which about half have a `foo`. */
export function sample(lines) {
  let seed = 1;
  const word = () => words[(seed = (seed * 48271) % 2147483647) % words.length];
  return Array.from({ length: lines }, () => `${Array.from({ length: 9 }, word).join(" ")}\n`).join(
    "",
  );
}

/** The sample, with a number at the end of each line. */
export function numberedSample(lines) {
  let number = 0;
  return sample(lines).replaceAll("\n", () => ` ${number++ % 1000}\n`);
}
