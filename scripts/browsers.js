// Finds and starts the installed browsers, for the tests and the benchmarks.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import puppeteer from "puppeteer-core";

const known = [
  {
    name: "Chromium",
    product: "chrome",
    variable: "CHROME_BIN",
    commands: ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"],
    paths: [
      "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
      "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
    ],
  },
  {
    name: "Firefox",
    product: "firefox",
    variable: "FIREFOX_BIN",
    commands: ["firefox-esr", "firefox"],
    paths: [
      "/Applications/Firefox.app/Contents/MacOS/firefox",
      "C:\\Program Files\\Mozilla Firefox\\firefox.exe",
    ],
  },
];

function locate({ variable, commands, paths }) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = commands.flatMap((command) => folders.map((folder) => join(folder, command)));
  const chosen = process.env[variable];
  return (chosen ? [chosen] : [...onPath, ...paths]).find((path) => existsSync(path));
}

/** Chromium and Firefox, each with its `path` if it is installed. */
export const browsers = known.map((browser) => ({ ...browser, path: locate(browser) }));

/** Starts one of `browsers`, headless. `chromiumFlags` go to Chromium alone. */
export function launch({ product, path }, chromiumFlags = []) {
  const flags = ["--disable-gpu", "--disable-quic", "--disable-component-update", ...chromiumFlags];
  if (process.getuid?.() === 0) flags.push("--no-sandbox");
  return puppeteer.launch({
    browser: product,
    executablePath: path,
    args: product === "chrome" ? flags : [],
    timeout: 100_000,
    protocolTimeout: 600_000,
  });
}
