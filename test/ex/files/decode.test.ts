import { data, ex, headless } from "codemirror-cockpit";
import { describe, expect, it } from "vitest";

/** The text and the encoding that `content` opens with, or the error's code. */
async function opened(content) {
  const editor = headless();
  data(editor).reader = () => content;
  const { error } = await ex(editor, "edit a");
  return error?.code ?? [editor.state.doc.toString(), data(editor).fileencoding];
}

const extras = { "™": 0x99, "“": 0x93, "”": 0x94, "„": 0x84, "…": 0x85, "’": 0x92 };
const windows = (text) => Uint8Array.from(text, (sign) => extras[sign] ?? sign.charCodeAt(0));

describe("bytes that are not all UTF-8", () => {
  it.each([
    "CAFÉ™ and NESTLÉ® © 2020",
    "„Gruß“, Spaß… Fuß’ Maß”",
    "«\xa0café\xa0», thé\xa0», été…” et voilà\xa0»",
    "É\xa0assim, JOSÉ’S 2×½ é",
    "café\x07 \x1b[1mbold",
  ])("%j in Windows-1252 opens", async (text) => {
    expect(await opened(windows(text))).toEqual([text, "windows-1252"]);
  });

  it.each(["café crème", "CAFÉ NESTLÉ", "żółw", "it’s 5 €", "tiếng Việt", "мир", "日本", "ok 🙂"])(
    "%j in UTF-8 with a stray byte is damaged",
    async (text) => {
      expect(await opened(Buffer.from([...Buffer.from(text), 32, 0xe9]))).toBe("encoding");
    },
  );
});

describe("control bytes in valid UTF-8", () => {
  it.each([
    ["a short record", "\x01\x02\x03\x04abc\x05"],
    ["a protocol buffer", "\x08\x01\x12\x05hello\x18\x02"],
    ["one byte over and over", "\x01".repeat(99)],
    ["each 7-bit byte", String.fromCharCode(...Array.from({ length: 127 }, (_, at) => at + 1))],
  ])("%s is binary, unless the reader gives it as text", async (_, text) => {
    expect(await opened(Buffer.from(text))).toBe("binary");
    expect(await opened(text)).toEqual([text.replace("\r", "\n"), "utf-8"]);
  });

  it.each([
    ["a coloured log", "\x1b[31mE\x1b[m\x0f\n\x1b]0;title\x07\x1b[32mok\x1b[m\x0f\n"],
    ["pages", "a\f\fb\f\x1a"],
    ["overstruck type", "N\bNA\bAM\bME\bE\x07"],
    ["fields", "8=FIX.4.2\x019=65\x0135=A\x01"],
    ["nested fields", "1\x01a\x02b\x03c\n2\x01d\x02e\x03f\n"],
    ["records", "id\x1fname\x1e1\x1fAnna\x1e2\x1fBert\x1e"],
    ["a chat log", "<ann> this is \x02bold\x02, and that is \x034red\x0f, as you can see\n"],
  ])("%s is text", async (_, text) => {
    expect(await opened(Buffer.from(text))).toEqual([text, "utf-8"]);
  });
});

it.each([
  [new DOMException("", "NotAllowedError"), "NotAllowedError"],
  [new DOMException("", "NoModificationAllowedError"), "NoModificationAllowedError"],
  [new DOMException("The disk is full", "QuotaExceededError"), "The disk is full"],
  [{ status: 403, statusText: "Forbidden" }, "403 Forbidden"],
  [new Response(null, { status: 503 }), "503"],
  [Object.assign(new Error(), { code: "EACCES" }), "EACCES"],
  [{ message: null, status: 500 }, "500"],
  [404, "404"],
  ["", "The command failed"],
  [undefined, "The command failed"],
])("a reader or writer that rejects with %o says %j", async (thrown, reason) => {
  const editor = headless();
  data(editor).reader = data(editor).writer = () => Promise.reject(thrown);
  for (const verb of ["read", "write"]) {
    const { error } = await ex(editor, `${verb} a`);
    expect(error).toEqual({ code: `${verb}-failed`, message: `Cannot ${verb} "a": ${reason}` });
  }
});
