// Drives WebKitGTK, which has Safari's engine. Puppeteer cannot, so this is a small client for plain
// WebDriver (https://www.w3.org/TR/webdriver2/). Its keys and clicks are the browser's real ones.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { vi } from "vitest";
import { webkit } from "../../scripts/browsers.js";
import { serve } from "../../scripts/serve.js";

const keyCodes = {
  Backspace: "\uE003",
  Tab: "\uE004",
  Enter: "\uE006",
  Shift: "\uE008",
  Mod: "\uE009",
  Alt: "\uE00A",
  Escape: "\uE00C",
  End: "\uE010",
  Home: "\uE011",
  ArrowLeft: "\uE012",
  ArrowUp: "\uE013",
  ArrowRight: "\uE014",
  ArrowDown: "\uE015",
  F10: "\uE03A",
  "\n": "\uE006",
  "\t": "\uE004",
};

/** The actions that press `keys` in order, and release them in the opposite order. */
function stroke(keys) {
  const action = (type) => (key) => ({ type, value: keyCodes[key] ?? key });
  return [...keys.map(action("keyDown")), ...keys.map(action("keyUp")).reverse()];
}

async function freePort() {
  const server = await serve({});
  server.close();
  return new URL(server.url).port;
}

/** Starts the driver on loopback and on a screen of its own. */
async function startDriver() {
  const port = await freePort();
  // The shell ends the driver when its input closes, which it does even if this process is killed.
  // `xvfb-run` then ends the screen, and the browser cannot outlive that.
  const script = `"$0" --host=127.0.0.1 --port=${port} & read -r _; kill $!`;
  const screen = ["--auto-servernum", "--server-args=-screen 0 1400x1000x24"];
  const child = spawn("xvfb-run", [...screen, "sh", "-c", script, webkit.path], {
    stdio: ["pipe", "ignore", "ignore"],
    // There is no GPU and no desktop, and the browser should not start a message bus to look for one.
    env: {
      ...process.env,
      DBUS_SESSION_BUS_ADDRESS: "disabled:",
      GDK_BACKEND: "x11",
      WEBKIT_DISABLE_COMPOSITING_MODE: "1",
    },
  });
  const exited = once(child, "exit");
  return {
    async send(method, path, body) {
      const request = { method, body: JSON.stringify(body) };
      const response = await fetch(`http://127.0.0.1:${port}${path}`, request);
      const { value } = await response.json();
      if (!response.ok) throw new Error(`${method} ${path}: ${value.error}. ${value.message}`);
      return value;
    },
    stop() {
      child.stdin.end();
      return exited;
    },
  };
}

/** Opens a window of WebKit. Its `close()` ends every process that this started. */
export async function launchWebKit() {
  const driver = await startDriver();
  let session;
  try {
    await vi.waitFor(() => driver.send("GET", "/status"), 60_000);
    // Asked for no browser in particular, the driver starts its own package's MiniBrowser.
    const { sessionId } = await driver.send("POST", "/session", { capabilities: {} });
    session = `/session/${sessionId}`;
  } catch (error) {
    await driver.stop();
    throw error;
  }

  const post = (path, body = {}) => driver.send("POST", session + path, body);
  const sendKeys = (actions) =>
    post("/actions", { actions: [{ type: "key", id: "keyboard", actions }] });
  /** Calls `action` in the page, and waits for its promise if it gives one. */
  const evaluate = (action, ...args) =>
    post("/execute/sync", { script: `return (${action})(...arguments)`, args });

  return {
    evaluate,
    goto: (url) => post("/url", { url }),
    reload: () => post("/refresh"),
    resize: (width, height) => post("/window/rect", { width, height }),
    /** Each chord is written like "Enter", "Mod-z" or "Shift-Alt-ArrowLeft". */
    press: (...chords) => sendKeys(chords.flatMap((chord) => stroke(chord.split(/-(?!$)/)))),
    type: (text) => sendKeys([...text].flatMap((character) => stroke([character]))),
    async click(selector) {
      const origin = await post("/element", { using: "css selector", value: selector });
      const actions = [
        { type: "pointerMove", origin, x: 0, y: 0 },
        { type: "pointerDown", button: 0 },
        { type: "pointerUp", button: 0 },
      ];
      await post("/actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
    },
    close: () => driver.send("DELETE", session).finally(driver.stop),
  };
}
