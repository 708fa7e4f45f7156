// Runs the code of docs/recipes.md, as it is written there, against a server and files of its own.
import { File } from "node:buffer";
import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join, resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import { undo } from "@codemirror/commands";
import { EditorView } from "@codemirror/view";
import {
  builtinOptions,
  cockpit,
  createOption,
  data,
  ex,
  range,
  uploadImages,
} from "codemirror-cockpit";
import { compile } from "svelte/compiler";
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { createApp, h, nextTick, ref } from "vue";
import { compileScript, parse } from "vue/compiler-sfc";
import { makeView } from "../support/editors";

const run = promisify(execFile);
const folder = resolve("test/docs/generated-recipes");
const sections = readFileSync("docs/recipes.md", "utf8").split(/^## /m);
const eventually = (read) => expect.poll(read, { timeout: 30_000 });

function codeOf(heading) {
  const section = sections.find((text) => text.startsWith(`${heading}\n`));
  return /^```\w+\n([^]*?)^```$/m.exec(section)[1];
}

function write(name, content) {
  const path = join(folder, name);
  writeFileSync(path, content);
  return path;
}

const load = (heading) => import(write(`${heading.replaceAll(" ", "-")}.ts`, codeOf(heading)));

/** Bundles a module. esbuild's own API does not run in jsdom. */
async function bundle(path, ...flags) {
  const output = `${path}.bundle.mjs`;
  const common = ["--bundle", "--format=esm", `--outfile=${output}`];
  await run("node_modules/.bin/esbuild", [path, ...common, ...flags]);
  return output;
}

const newParent = () => document.body.appendChild(document.createElement("div"));
const buttonNamed = (text) =>
  [...document.querySelectorAll("button")].find((each) => each.textContent === text);

/** Sends the page's requests to a server on loopback, which answers through `respond`. */
async function serve(respond) {
  const server = createServer(async (request, response) => {
    const body = new Response(await buffer(request), { headers: request.headers });
    const [status, content] = await respond(`${request.method} ${request.url}`, body);
    if (status) response.writeHead(status).end(content);
    else response.destroy();
  });
  await new Promise((ready) => server.listen(0, "127.0.0.1", ready));
  onTestFinished(() => server.close().closeAllConnections());
  const { fetch } = globalThis;
  vi.stubGlobal("fetch", (path, init) =>
    fetch(`http://127.0.0.1:${server.address().port}${path}`, init),
  );
}

beforeAll(() => mkdirSync(folder, { recursive: true }));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => {
  vi.unstubAllGlobals();
  localStorage.clear();
  document.body.replaceChildren();
});

describe("saving to a server", () => {
  async function open(file) {
    const { openDocument } = await load("Save to a server");
    const view = await openDocument(newParent(), file);
    onTestFinished(() => view?.destroy());
    return view;
  }

  test.each([
    ["a file", [200, "é\r\n"], "Café\r\n"],
    ["a new file", [404], "Caf"],
  ])("opens and saves %s", async (_, answer, expected) => {
    const requests = [];
    await serve(async (request, body) => {
      requests.push([request, await body.text()]);
      return request.startsWith("GET") ? answer : [204];
    });
    const view = await open("a b.md");
    expect(undo(view)).toBe(false);
    range(view, 0).text("Caf");
    document.querySelector(".Save").click();
    await eventually(() => data(view).savestatus).toBe("clean");
    expect(requests).toEqual([
      ["GET /files/a%20b.md", ""],
      ["PUT /files/a%20b.md", expected],
    ]);
  });

  test.each([
    ["a refusal", [507], "507"],
    ["a lost connection", [], "fetch failed"],
  ])("shows %s, and can save again", async (_, failure, message) => {
    const answers = [[200, "old"], failure, [204]];
    await serve(() => answers.shift());
    const view = await open("a.md");
    range(view).text("new");
    document.querySelector(".Save").click();
    await eventually(() => view.dom.querySelector(".cm-ex-panel")?.textContent).toContain(message);
    await eventually(() => document.querySelector(".Save.failed")).not.toBeNull();
    document.querySelector(".Save").click();
    await eventually(() => data(view).savestatus).toBe("clean");
    expect([range(view).text(), answers]).toEqual(["new", []]);
  });

  test("shows why a file could not be read, in place of the editor", async () => {
    await serve(() => [500]);
    expect(await open("a.md")).toBeNull();
    expect(document.body.textContent).toMatch(/a\.md.*500/);
    expect(document.querySelector(".cm-editor")).toBeNull();
  });
});

test("an image is posted as form data, and a refusal is shown", async () => {
  // Node's `fetch` needs Node's FormData, which jsdom has replaced with its own.
  const nodeForm = await new Response(new URLSearchParams(), {
    headers: { "content-type": "application/x-www-form-urlencoded" },
  }).formData();
  vi.stubGlobal("FormData", nodeForm.constructor);
  const received = [];
  await serve(async (request, body) => {
    const image = (await body.formData()).get("image");
    received.push([request, image.name, image.type, image.size]);
    return image.size > 5 ? [413] : [201, JSON.stringify({ url: `/images/${image.name}` })];
  });
  const view = (await load("Upload images")).createEditor(newParent());
  onTestFinished(() => view.destroy());

  uploadImages(view, [new File(["cat"], "cat.png", { type: "image/png" })]);
  await eventually(() => range(view).text()).toBe("![cat](/images/cat.png)");
  expect(received).toEqual([["POST /images", "cat.png", "image/png", 3]]);

  uploadImages(view, [new File(["elephant"], "big.png", { type: "image/png" })]);
  await eventually(() => view.dom.querySelector(".cm-upload-error")?.textContent).toContain("413");
  expect(range(view).text()).toBe("![cat](/images/cat.png)");
});

test("the Vue component binds its text both ways, and keeps a range in a ref", async () => {
  const { content } = compileScript(parse(codeOf("Vue")).descriptor, {
    id: "editor",
    inlineTemplate: true,
  });
  const { default: Editor } = await import(write("vue-editor.js", content));
  const text = ref("one two");
  const onUpdate = (value) => (text.value = value);
  const app = createApp(() =>
    h(Editor, { modelValue: text.value, "onUpdate:modelValue": onUpdate }),
  );
  app.mount(newParent());
  const view = EditorView.findFromDOM(document.body);

  range(view, "find", "two").select();
  buttonNamed("Set bookmark").click();
  range(view, 0).text("zero ").select();
  await nextTick();
  expect(text.value).toBe("zero one two");
  text.value = "0 one two";
  await nextTick();
  buttonNamed("Go to bookmark").click();
  expect([range(view).text(), range(view).selection()]).toEqual(["0 one two", "two"]);

  const destroy = vi.spyOn(view, "destroy");
  app.unmount();
  expect(destroy).toHaveBeenCalledOnce();
});

test("the Svelte component binds its text both ways, and follows a prop", async () => {
  const page = `
    <script>
      import Editor from "./svelte-editor.js";
      let text = $state("one");
      let wrap = $state(false);
    </script>
    <Editor bind:text {wrap} />
    <output>{text}</output>
    <button onclick={() => ((text += "!"), (wrap = true))}>Change</button>`;
  const editor = compile(codeOf("Svelte"), {});
  expect(editor.warnings).toEqual([]);
  write("svelte-editor.js", editor.js.code);
  const entry = write(
    "svelte-page.js",
    `${compile(page, {}).js.code}\nexport { flushSync, mount, unmount } from "svelte";`,
  );
  const external = ["@codemirror/*", "codemirror", "codemirror-cockpit"];
  const bundled = await bundle(entry, ...external.map((name) => `--external:${name}`));
  const { default: Page, flushSync, mount, unmount } = await import(bundled);
  const app = mount(Page, { target: newParent() });
  flushSync();
  const view = EditorView.findFromDOM(document.body);

  flushSync(() => range(view, "end").text(" two"));
  expect([document.querySelector("output").textContent, data(view).wrap]).toEqual([
    "one two",
    false,
  ]);
  flushSync(() => buttonNamed("Change").click());
  expect([range(view).text(), data(view).wrap]).toEqual(["one two!", true]);

  const destroy = vi.spyOn(view, "destroy");
  await unmount(app);
  expect(destroy).toHaveBeenCalledOnce();
});

test("the status bar follows the cursor, the name and the saving", async () => {
  const { statusBar } = await load("A status bar");
  const view = makeView({ doc: "one\ntwo", extensions: [cockpit(), statusBar] });
  const status = () => view.dom.querySelector(".status-bar").textContent;
  expect(status()).toBe("Untitled · Line 1, column 1 · Saved");
  range(view, "end").sendkeys("!").select();
  expect(status()).toBe("Untitled · Line 2, column 5 · Unsaved");
  await ex(view, "write a.txt");
  expect(status()).toBe("a.txt · Line 2, column 5 · Saved");
});

test("the settings form sets options, follows them, and shows a refusal", async () => {
  const { settingsForm } = await load("A settings form");
  const { wrap, tabsize, bullet } = builtinOptions;
  const author = createOption("author", { value: "Ada", description: "Who wrote it" });
  const view = makeView({ extensions: [cockpit(), author] });
  const form = newParent().appendChild(settingsForm(view, [wrap, tabsize, bullet, author]));
  const control = (name) => form.elements.namedItem(name);
  const change = (name, properties) =>
    Object.assign(control(name), properties).dispatchEvent(new Event("change"));
  const labels = [...form.children].map((label) => label.firstChild.data);
  expect(labels).toEqual([wrap, tabsize, bullet, author].map(({ spec }) => spec.description));

  change("wrap", { checked: true });
  change("tabsize", { value: "8" });
  change("bullet", { value: "+" });
  change("author", { value: "Alan" });
  expect(data(view).toJSON()).toEqual({ wrap: true, tabsize: 8, bullet: "+", author: "Alan" });

  change("tabsize", { value: "0" });
  expect(control("tabsize").validationMessage).toContain("a whole number from 1");
  expect(view.state.tabSize).toBe(8);

  await ex(view, "set nowrap ts=3 bullet=* author&");
  const values = ["tabsize", "bullet", "author"].map((name) => control(name).value);
  expect([control("wrap").checked, ...values]).toEqual([false, "3", "*", "Ada"]);
  expect(form.checkValidity()).toBe(true);
});

describe("keeping options", () => {
  async function visit() {
    const { stateWithOptions } = await load("Keep options across visits");
    const extensions = cockpit({ options: { wrap: true } });
    return makeView({ state: stateWithOptions({ doc: "text", extensions }) });
  }

  test("brings back the user's, and not those of the file", async () => {
    const [first, otherTab] = [await visit(), await visit()];
    await ex(first, "set ts=7 nowrap number ff=dos file=a.txt | 1d");
    data(first).words = /-/;
    range(otherTab).text("typed");
    const second = await visit();
    expect(data(second).toJSON()).toEqual({ tabsize: 7, wrap: false, number: true, words: /-/ });
    expect([range(second).text(), data(second).savestatus]).toEqual(["text", "clean"]);
    await eventually(() => second.dom.querySelector(".cm-lineNumbers")).not.toBeNull();

    await ex(second, "set wrap&");
    const third = await visit();
    expect([data(third).wrap, third.state.tabSize]).toEqual([true, 7]);
  });

  test.each(["{", '{"version":2}', '{"version":1,"values":{"tabsize":-1},"patterns":{}}'])(
    "starts with the defaults from %s",
    async (stored) => {
      localStorage.setItem("my-app-options", stored);
      expect((await visit()).state.tabSize).toBe(4);
    },
  );
});

test("the Node script edits a file, and leaves it alone when a command fails", async () => {
  const source = write("ex.mjs", codeOf("Run ex on a file in Node"));
  const script = await bundle(
    source,
    "--platform=node",
    "--alias:codemirror-cockpit=./src/index.ts",
  );
  const runScript = (...args) => run(process.execPath, [script, ...args]);
  const file = write("my notes.txt", "red colour\r\nblue colour\r\nred color\r\n");
  const edited = "blue color\r\nred color\r\n";

  const { stdout } = await runScript(file, "%s/colour/color/g", "sort u", "1p");
  expect([stdout, readFileSync(file, "utf8")]).toEqual(["blue color\n", edited]);
  await expect(runScript(file, "1d", "s/green//")).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringContaining("s/green//: "),
  });
  expect(readFileSync(file, "utf8")).toBe(edited);
});
