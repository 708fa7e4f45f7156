// @vitest-environment node
import fc from "fast-check";
import { afterEach, expect, it, vi } from "vitest";
import { ex, headless } from "codemirror-cockpit";
import { errorsTo } from "../table";

afterEach(() => vi.restoreAllMocks());

/** Makes time pass by the readings of the clock, so that the time limit comes soon and surely. */
function hurryClock() {
  let now = 0;
  vi.spyOn(Date, "now").mockImplementation(() => (now += 20));
}

it.each([
  "let @q = 'lh@q' | normal @q",
  "let @q = '@qx' | normal @q",
  String.raw`let @q = ":normal @q\r" | normal @q`,
  String.raw`let @q = "\<C-R>q" | execute "normal i\<C-R>q"`,
  "let @q = 'lh' | normal 999999999@q",
  `let @q = '"a' | normal 999999999@q`,
  String.raw`let @q = ":\<C-U>" | normal 999999999@q`,
  "normal 99999999ia",
  "normal 999999999oa",
  String.raw`execute "normal 999999999ia\<BS>"`,
  "normal yy999999999p",
  "normal *999999999n",
  "normal V999999999>",
  "normal yy9999999p",
])("ends %s at a limit, with the text as it was", async (line) => {
  hurryClock();
  const editor = headless({ doc: "ab ab" });
  expect((await ex(editor, line)).error.code).toBe("limit");
  expect(`${editor.state.doc}`).toBe("ab ab");
});

it.each([..."xX~Jwbe(){}jk|G;", "dd", "di(", "daw", "dis", "dap", "dit", "[(", "ra", "v"])(
  "is soon done with a huge count for %s",
  async (keys) => {
    const editor = headless({ doc: "a (b). c\n\nd" });
    expect((await ex(editor, `normal ${"9".repeat(30)}${keys}`)).ok).toBe(true);
  },
);

it("takes any keys without a crash, and splits no character", { tags: "extended" }, async () => {
  hurryClock();
  const key = fc.oneof(
    fc.constantFrom(..."dcy<>gvVia\x16\x1b\x1bjjlwe$pP.2"),
    fc.constantFrom(...`hkbBEW0^_-+|GfFtT;,%(){}[]'\`"/?nN*#xXDCsSYrR~JoOIAmq@s13 😀`),
    fc.constantFrom(..."\r\b\t\x01\x04\x0f\x12\x14\x15\x17\x18\x19", "gv", "gq", "gU", "gn"),
  );
  const piece = fc.constantFrom(...'a😀日 \t\n\n(){}."1', "e\u0301", "<b>", "</b>", "foo");
  const joined = (item, maxLength) =>
    fc.array(item, { maxLength, size: "max" }).map((items) => items.join(""));
  await fc.assert(
    fc.asyncProperty(joined(piece, 25), joined(key, 20), fc.boolean(), async (doc, keys, all) => {
      const errors = [];
      const editor = headless({ doc, extensions: errorsTo(errors) });
      const command = `${all ? "%" : ""}normal 1|${keys}`;
      const { error } = await ex(editor, `execute '${command.replaceAll("'", "''")}'`);
      const text = `${editor.state.doc}`;
      expect(errors).toEqual([]);
      if (error?.code === "limit") expect(text).toBe(doc);
      expect(text.isWellFormed()).toBe(true);
      expect(text).not.toMatch(/(?<![eErR])\u0301/);
    }),
    { numRuns: Number(process.env.KEY_RUNS ?? 1000) },
  );
});
