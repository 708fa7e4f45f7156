import { history } from "@codemirror/commands";
import { codeFolding, foldEffect, foldedRanges } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { data, ex, headless, range } from "codemirror-cockpit";
import { afterEach, describe, expect, it } from "vitest";

afterEach(() => localStorage.clear());

function open(files, extensions = []) {
  const editor = headless({ extensions });
  data(editor).reader = (name) => files[name];
  data(editor).writer = (text, name) => (files[name] = text);
  return editor;
}

const textOf = (editor) => editor.state.doc.toString();
const hex = (digits) => Buffer.from(digits, "hex");

// The bytes are those that Python's codecs give.
const samples = [
  ["shift_jis", "こんにちは", "82b182f182c982bf82cd"],
  ["shift_jis", "テスト", "836583588367"],
  ["shift_jis", "日本語", "93fa967b8cea"],
  ["euc-jp", "設定", "c0dfc4ea"],
  ["gbk", "你好", "c4e3bac3"],
  ["gbk", "中文注释", "d6d0cec4d7a2cacd"],
  ["big5", "你好", "a741a66e"],
  ["big5", "測試", "b4fab8d5"],
  ["euc-kr", "안녕", "bec8b3e7"],
  ["euc-kr", "한국어 주석", "c7d1b1b9beee20c1d6bcae"],
  ["koi8-r", "Привет, мир", "f0d2c9d7c5d42c20cdc9d2"],
  ["windows-1251", "да", "e4e0"],
  ["windows-1251", "я и ты", "ff20e820f2fb"],
  ["windows-1253", "γειά σου", "e3e5e9dc20f3eff5"],
  ["windows-1255", "שלום", "f9ece5ed"],
  ["windows-1250", "było gorąco", "6279b36f20676f72b9636f"],
];

describe.each(samples)("%s %j", (encoding, text, digits) => {
  const code = (comment) =>
    Buffer.concat([Buffer.from("let a = 1;\n".repeat(50) + "// "), comment]);

  it.each(["edit", "read", "source", "write >>", "wq >>"])("%s refuses it", async (command) => {
    for (const bytes of [hex(digits), code(hex(digits))]) {
      const files = { a: bytes };
      const editor = open(files);
      const { error } = await ex(editor, `${command} a`);
      expect(error).toEqual({ code: "encoding", message: expect.stringContaining("++enc=") });
      expect([textOf(editor), files.a]).toEqual(["", bytes]);
    }
  });

  it("opens with ++enc, again without, and is saved as UTF-8", async () => {
    const files = { a: hex(digits) };
    const editor = open(files);
    const said = [`"a" [${encoding}] 1 line`];
    expect((await ex(editor, `e ++enc=${encoding} a`)).output).toEqual(said);
    expect([(await ex(editor, "e!")).output, data(editor).fileencoding]).toEqual([said, encoding]);
    expect((await ex(editor, "w")).output).toEqual([
      `"a" 1 line written, converted from ${encoding} to UTF-8`,
    ]);
    expect([files.a, data(editor).fileencoding]).toEqual([text, "utf-8"]);
  });
});

it.each([
  [
    "Ça va très bien, où est l’œuvre créée ? À côté.",
    "c761207661207472e873206269656e2c206ff920657374206c929c75767265206372e9e965203f20c02063f474e92e",
  ],
  ["»Größe« und „Übermaß“ – süß", "bb4772f6df65ab20756e642084dc6265726d61df9320962073fcdf"],
  [
    "¿Qué? ¡Él! «¿Cómo?» 1.º, 2.ª, año",
    "bf5175e93f20a1c96c2120abbf43f36d6f3fbb20312eba2c20322eaa2c2061f16f",
  ],
  ["Não há ações à mão, é só.", "4ee36f2068e12061e7f5657320e0206de36f2c20e92073f32e"],
  ["Hyvää päivää, päätös", "487976e4e42070e46976e4e42c2070e4e474f673"],
  ["Blåbær på øya, å, ö", "426ce562e6722070e520f879612c20e52c20f6"],
  ["Þú þarft að þýða það", "defa20fe617266742061f020fefdf06120fe61f0"],
  ["5 €, £3–£4, ¥100, 50¢, ½ × ¼", "3520802c20a33396a3342c20a53130302c203530a22c20bd20d720bc"],
  ["“é”, ‘à’ — it’s…", "93e9942c2091e0922097206974927385"],
  [
    "© 2020 Acme®™, §§ 3, 25 °C ±1, 3 µm, m², n°4",
    "a920323032302041636d65ae992c20a7a720332c20323520b04320b1312c203320b56d2c206db22c206eb034",
  ],
  ["•••• ———— €€€", "95959595209797979720808080"],
  ["é", "e9"],
  ["ÿ", "ff"],
  ["Test äöüß ÄÖÜ", "5465737420e4f6fcdf20c4d6dc"],
  ["æøå áéíóúñ", "e6f8e520e1e9edf3faf1"],
  ["éèàù àéîõü", "e9e8e0f920e0e9eef5fc"],
])("the Western text %j opens, and ex() says how", async (text, digits) => {
  for (const command of ["edit", "read"]) {
    const editor = open({ a: hex(digits) });
    expect((await ex(editor, `${command} a`)).output).toEqual(['"a" [windows-1252] 1 line']);
    expect(textOf(editor).trim()).toBe(text);
  }
});

it.each([
  ["東京", "938c8b9e"],
  ["名前,年齢 山田,30", "96bc914f2c944e97ee208e5293632c3330"],
  ["台灣", "a578c657"],
  ["имя", "c9cdd1"],
])("the short text %j is not taken for Western", async (_, digits) => {
  expect((await ex(open({ a: hex(digits) }), "edit a")).error?.code).toBe("encoding");
});

describe("++enc", () => {
  const japan = "93fa967b"; // 日本

  it.each(["++enc=sjis", "++encoding=cp932", "++enc=Shift_JIS", "++enc=2byte-sjis"])(
    "is taken as %s",
    async (option) => {
      const editor = open({ "a b": hex(japan) });
      await ex(editor, `e! ${option} "a b" | r ${option} a b`);
      expect(textOf(editor)).toBe("日本\n日本");
    },
  );

  it.each(["w ++enc=sjis >> a", "w >> ++enc=sjis a", "wq ++enc=sjis>>a"])("%s", async (source) => {
    const files = { a: hex(`${japan}0d0a`) };
    const { output } = await ex(open(files), `a x\n${source}`);
    expect([files.a, output[0]]).toEqual(["日本\r\nx", expect.stringMatching(/from shift_jis/)]);
  });

  it("applies to a script", async () => {
    const editor = open({ a: hex(`6120${japan}`) });
    expect((await ex(editor, "so ++enc=sjis a")).output).toEqual(['"a" [shift_jis] 1 line']);
    expect(textOf(editor)).toBe("日本");
  });

  it.each([
    ["latin1", "c3a980", "Ã©€"],
    ["utf-16le", "61006200", "ab"],
    ["utf-16", "feff00610062", "ab"],
  ])("%s overrides what the bytes suggest", async (label, digits, text) => {
    const editor = open({ a: hex(digits) });
    await ex(editor, `e ++enc=${label} a`);
    expect(textOf(editor)).toBe(text);
  });

  it.each([
    ["e ++enc=klingon a", "encoding", /"klingon"/],
    ["e ++enc= a", "encoding", /needs an encoding/],
    ["e ++enc=utf-8 a", "encoding", /line 2 has bytes that are not utf-8/],
    ["w ++enc=sjis a", "unsupported", /written as UTF-8/],
    ["w ++ff=dos a", "unsupported", /\+\+ff/],
    ["set fenc=klingon", "bad-argument", /klingon/],
  ])("%s is refused", async (source, code, message) => {
    const files = { a: hex(`0a${japan}`) };
    const { error } = await ex(open(files), source);
    expect(error).toEqual({ code, message: expect.stringMatching(message) });
    expect(files).toEqual({ a: hex(`0a${japan}`) });
  });

  it("says so if the reader has already decoded the file", async () => {
    expect((await ex(open({ a: "x" }), "e ++enc=sjis a")).output[0]).toMatch(/ignored/);
  });
});

describe("line ends", () => {
  it.each([
    ["start\n1%\r2%\r3%\rdone\n", "start\n1%\n2%\n3%\ndone\n", "unix+mac to unix"],
    ["a\rb\rc\r\n", "a\r\nb\r\nc\r\n", "dos+mac to dos"],
    ["a\r\nb\nc\r\n", "a\r\nb\r\nc\r\n", "dos+unix to dos"],
  ])("%j is saved as %j, and that is said once", async (before, after, change) => {
    const files = { a: before };
    const editor = open(files);
    const { output } = await ex(editor, "e a | w | w");
    expect(files.a).toBe(after);
    expect(output).toEqual([
      expect.stringContaining(`[${change.split(" ")[0]}]`),
      expect.stringContaining(`written, line ends changed from ${change}`),
    ]);
  });

  it("says what fileformat changed, and appends to mixed ones with LF", async () => {
    const files = { a: "x\n", log: "1%\r2%\rdone\n" };
    const { output } = await ex(open(files), "e a | set ff=dos | w | w >> log");
    expect(output).toEqual(['"a" [dos] 1 line written, line ends changed from unix to dos']);
    expect(files.log).toBe("1%\r2%\rdone\nx\n");
  });

  it.each(["a\r\nb\r\n", "a\rb\r", "a\n1%\r2%\r\n\r"])("%j is kept where CR is text", async (a) => {
    const files = { a };
    const editor = open(files, EditorState.lineSeparator.of("\n"));
    expect(await ex(editor, "e a | w | e | preserve | %d | recover | w")).toEqual({
      ok: true,
      output: [],
    });
    expect([textOf(editor), files.a]).toEqual([a, a]);
    await ex(editor, "0r a | w");
    expect(files.a).toBe(a.replace(/\n?$/, "\n") + a);
  });
});

describe("a Response", () => {
  const polyfill = (status) => ({ ok: status < 300, status, arrayBuffer: async () => hex("e9") });

  it.each([
    [new Response(hex("e9")), undefined],
    [polyfill(200), undefined],
    [new Response("Not here", { status: 404 }), "no-file"],
    [polyfill(404), "no-file"],
    [new Response("Sign in", { status: 401 }), "read-failed"],
    [Response.error(), "read-failed"],
    [{ ...polyfill(200), arrayBuffer: () => Promise.reject(new Error("cut off")) }, "read-failed"],
  ])("from the reader, number %#", async (response, code) => {
    const editor = open({ a: Promise.resolve(response) });
    const { error } = await ex(editor, "e a");
    expect([error?.code, textOf(editor)]).toEqual([code, code ? "" : "é"]);
  });

  it.each([
    [new Response(null, { status: 204 }), undefined, "clean"],
    [new Response("", { status: 500, statusText: "Oops" }), 'Cannot write "a": 500 Oops', "failed"],
    [polyfill(404), 'Cannot write "a": 404', "failed"],
  ])("from the writer, number %#", async (response, message, status) => {
    const editor = open({});
    data(editor).writer = async () => response;
    const { error } = await ex(editor, "w a");
    expect(error).toEqual(message && { code: "write-failed", message });
    expect(data(editor).savestatus).toBe(status);
  });

  it("that is a 404 lets write >> start a file, and any other failure does not", async () => {
    const files = { fresh: polyfill(404), locked: polyfill(403) };
    const { error } = await ex(open(files), "a x\nw >> fresh | w >> locked");
    expect([error.code, files.fresh, files.locked.status]).toEqual(["read-failed", "x", 403]);
  });
});

it.each([
  ["e b", 0],
  ["e same", 0],
  ["e! a", 1],
])("%s leaves %i of the folds", async (source, count) => {
  const a = "{\n  shared\n}\na";
  const editor = open({ a, b: "{\n  shared\n}\nb", same: a }, codeFolding());
  await ex(editor, "e a");
  editor.dispatch(editor.state.update({ effects: foldEffect.of({ from: 1, to: 11 }) }));
  await ex(editor, source);
  expect(foldedRanges(editor.state).size).toBe(count);
});

it("a range of the whole text covers the file that is opened", async () => {
  const editor = open({ a: "one", b: "another" }, history());
  await ex(editor, "e a");
  const all = range(editor);
  await ex(editor, "e b");
  expect(all.text()).toBe("another");
  await ex(editor, "undo");
  expect(all.text()).toBe("one");
});
