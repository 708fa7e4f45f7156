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

function locate({ variable, commands, paths = [] }) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = commands.flatMap((command) => folders.map((folder) => join(folder, command)));
  const chosen = process.env[variable];
  return (chosen ? [chosen] : [...onPath, ...paths]).find((path) => existsSync(path));
}

/** Chromium and Firefox, each with its `path` if it is installed. */
export const browsers = known.map((browser) => ({ ...browser, path: locate(browser) }));

/** WebKitGTK has no headless mode, so its driver needs `xvfb-run` to give it a screen. */
export const webkit = {
  name: "WebKit",
  variable: "WEBKIT_DRIVER_BIN",
  path:
    locate({ commands: ["xvfb-run"] }) &&
    locate({ variable: "WEBKIT_DRIVER_BIN", commands: ["WebKitWebDriver"] }),
};

// Without these, a browser spends much of a page load on processes and pages that it keeps in reserve.
const unusedChromiumFeatures = [
  "BackForwardCache",
  "RenderDocument",
  "SpareRendererForSitePerProcess",
  "WebUIOmniboxAimPopup",
  "WebUIOmniboxPopup",
];
const firefoxPreferences = {
  "browser.newtab.preload": false,
  "browser.sessionhistory.max_total_viewers": 0,
  "dom.ipc.processPrelaunch.enabled": false,
  "fission.autostart": false,
  "places.history.enabled": false,
};

/** Starts one of `browsers`, headless. `chromiumFlags` go to Chromium alone. */
export function launch({ product, path }, chromiumFlags = []) {
  const flags = ["--disable-gpu", "--disable-quic", "--disable-component-update", ...chromiumFlags];
  flags.push(`--disable-features=${unusedChromiumFeatures}`);
  if (process.getuid?.() === 0) flags.push("--no-sandbox");
  return puppeteer.launch({
    browser: product,
    executablePath: path,
    args: product === "chrome" ? flags : [],
    extraPrefsFirefox: firefoxPreferences,
    timeout: 100_000,
    protocolTimeout: 600_000,
  });
}
