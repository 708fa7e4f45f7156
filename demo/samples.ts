// The texts that the playground offers, each with command lines to try on it.
import { flightLog } from "./flight-log";
import route from "./samples/route.js.txt";
import welcome from "./samples/welcome.md";

export interface Sample {
  label: string;
  file: string;
  text(): string;
  recipes: { title: string; command: string }[];
}

export const samples: Sample[] = [
  {
    label: "Markdown",
    file: "welcome.md",
    text: () => welcome,
    recipes: [
      { title: "Replace everywhere", command: "%s/foo/bar/g" },
      { title: "Delete the empty lines", command: "g/^$/d" },
      { title: "Sort the cargo, without duplicates", command: "/^## Cargo/;/^- /;/^$/-sort u" },
      { title: "Rewrite the dates", command: String.raw`%s#(\d\d)/(\d\d)/(\d{4})#$3-$1-$2#g` },
      { title: "Copy the headings to the end", command: "g/^#+ /t$" },
      { title: "Ask before each change", command: "%s/foo/FOO/gc" },
    ],
  },
  {
    label: "Code",
    file: "route.js",
    text: () => route,
    recipes: [
      { title: "Rename a word", command: String.raw`%s/\<stops\>/waypoints/g` },
      { title: "Drop the logging", command: String.raw`g/console\.log/d` },
      { title: "camelCase to snake_case", command: String.raw`%s/([a-z])([A-Z])/$1_\l$2/g` },
      { title: "Move a function to the end", command: "/^function toRadians/;/^}/+m$" },
      {
        title: "Comment each function",
        command: String.raw`g/function /t-|s/.*function (\w+).*/\/\/ $1/`,
      },
      { title: "Indent the loop", command: "/for /;/^  }/>" },
    ],
  },
  {
    label: "100,000 lines",
    file: "flights.log",
    text: flightLog,
    recipes: [
      { title: "Replace on every line", command: "%s/gate/stand/g" },
      { title: "Keep only the delayed", command: "v/delayed/d" },
      { title: "Reverse the file", command: "g/^/m0" },
      { title: "Sort by gate", command: "sort n /gate/" },
      { title: "Move the cancelled to the end", command: "g/cancelled/m$" },
      { title: "Count the matches", command: "%s/OSL//gn" },
    ],
  },
];
