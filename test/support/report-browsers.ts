import { browsers, webkit } from "../../scripts/browsers.js";

/** Says which browsers the tests will use. With REQUIRE_BROWSERS set, a missing one is an error. */
export default function reportBrowsers() {
  for (const { name, path, variable } of [...browsers, webkit]) {
    if (path) {
      console.log(`${name}: ${path}`);
      continue;
    }
    const message = `${name} was not found. Install it, or set ${variable} to its path.`;
    if (process.env.REQUIRE_BROWSERS) throw new Error(message);
    console.warn(`${message} Its tests are SKIPPED.`);
  }
}
