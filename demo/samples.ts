import route from "./samples/route.js.txt";
import welcome from "./samples/welcome.md";

export interface Sample {
  label: string;
  file: string;
  text(): string;
  /** A title and a command line each. */
  recipes: [string, string][];
}

function flightLog(): string {
  const airports = ["AMS", "BCN", "CPH", "DUB", "HEL", "LIS", "OSL", "VIE", "ZRH"];
  const states = ["on time", "boarding", "delayed", "landed", "on time", "cancelled", "landed"];
  const lines = Array.from({ length: 100_000 }, (_, index) => {
    const flight = 1000 + ((index * 7919) % 8999);
    const origin = flight % airports.length;
    const leg = `${airports[origin]} -> ${airports[(origin + 1 + (index % 8)) % airports.length]}`;
    return `flight CM${flight}  ${leg}  gate ${10 + (index % 47)}  ${states[flight % states.length]}`;
  });
  return `${lines.join("\n")}\n`;
}

export const samples: Sample[] = [
  {
    label: "Markdown",
    file: "welcome.md",
    text: () => welcome,
    recipes: [
      ["Replace everywhere", "%s/foo/bar/g"],
      ["Delete the empty lines", "g/^$/d"],
      ["Sort the cargo, without duplicates", "/^## Cargo/;/^- /;/^$/-sort u"],
      ["Rewrite the dates", String.raw`%s#(\d\d)/(\d\d)/(\d{4})#$3-$1-$2#g`],
      ["Copy the headings to the end", "g/^#+ /t$"],
      ["Ask before each change", "%s/foo/FOO/gc"],
    ],
  },
  {
    label: "Code",
    file: "route.js",
    text: () => route,
    recipes: [
      ["Rename a word", String.raw`%s/\<stops\>/waypoints/g`],
      ["Drop the logging", String.raw`g/console\.log/d`],
      ["camelCase to snake_case", String.raw`%s/([a-z])([A-Z])/$1_\l$2/g`],
      ["Move a function to the end", "/^function toRadians/;/^}/+m$"],
      ["Comment each function", String.raw`g/function /t-|s/.*function (\w+).*/\/\/ $1/`],
      ["Indent the loop", "/for /;/^  }/>"],
    ],
  },
  {
    label: "100,000 lines",
    file: "flights.log",
    text: flightLog,
    recipes: [
      ["Replace on every line", "%s/gate/stand/g"],
      ["Keep only the delayed", "v/delayed/d"],
      ["Reverse the file", "g/^/m0"],
      ["Sort by gate", "sort n /gate/"],
      ["Move the cancelled to the end", "g/cancelled/m$"],
      ["Count the matches", "%s/OSL//gn"],
    ],
  },
];
