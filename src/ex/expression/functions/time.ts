// The clock and the calendar, in local time and in English, as C's `strftime` has them.
import { message } from "../../../core/phrase";
import { ExError } from "../../error";
import { badValue } from "../values";
import { define, integer, optional, string } from "./define";

const millisecondsPerDay = 86_400_000;

/** The letters that stand for several others. */
const shorthands = new Map(
  Object.entries({
    c: "%a %b %e %H:%M:%S %Y",
    D: "%m/%d/%y",
    F: "%Y-%m-%d",
    h: "%b",
    r: "%I:%M:%S %p",
    R: "%H:%M",
    T: "%H:%M:%S",
    x: "%m/%d/%y",
    X: "%H:%M:%S",
  }),
);

function named(date: Date, options: Intl.DateTimeFormatOptions): string {
  return new Intl.DateTimeFormat("en-US", options).formatToParts(date).at(-1)!.value;
}

/** From 0. */
function dayOfYear(date: Date): number {
  const year = date.getFullYear();
  return (Date.UTC(year, date.getMonth(), date.getDate()) - Date.UTC(year, 0)) / millisecondsPerDay;
}

function daysSinceMonday(date: Date): number {
  return (date.getDay() + 6) % 7;
}

/** An ISO week belongs to the year of its Thursday. */
function thursdayOf(date: Date): Date {
  return new Date(date.getFullYear(), date.getMonth(), date.getDate() + 3 - daysSinceMonday(date));
}

function zoneOffset(date: Date): string {
  const minutes = Math.abs(date.getTimezoneOffset());
  const digits = String(Math.floor(minutes / 60) * 100 + (minutes % 60)).padStart(4, "0");
  return (date.getTimezoneOffset() > 0 ? "-" : "+") + digits;
}

const padded = (number: number, width = 2, filler = "0"): string =>
  String(Math.floor(number)).padStart(width, filler);

const fields = new Map<string, (date: Date) => string>(
  Object.entries({
    a: (date) => named(date, { weekday: "short" }),
    A: (date) => named(date, { weekday: "long" }),
    b: (date) => named(date, { month: "short" }),
    B: (date) => named(date, { month: "long" }),
    C: (date) => padded(date.getFullYear() / 100),
    d: (date) => padded(date.getDate()),
    e: (date) => padded(date.getDate(), 2, " "),
    G: (date) => String(thursdayOf(date).getFullYear()),
    H: (date) => padded(date.getHours()),
    I: (date) => padded(date.getHours() % 12 || 12),
    j: (date) => padded(dayOfYear(date) + 1, 3),
    k: (date) => padded(date.getHours(), 2, " "),
    l: (date) => padded(date.getHours() % 12 || 12, 2, " "),
    m: (date) => padded(date.getMonth() + 1),
    M: (date) => padded(date.getMinutes()),
    n: () => "\n",
    p: (date) => (date.getHours() < 12 ? "AM" : "PM"),
    P: (date) => (date.getHours() < 12 ? "am" : "pm"),
    s: (date) => padded(date.getTime() / 1000, 1),
    S: (date) => padded(date.getSeconds()),
    t: () => "\t",
    u: (date) => String(daysSinceMonday(date) + 1),
    U: (date) => padded((dayOfYear(date) + 7 - date.getDay()) / 7),
    V: (date) => padded(dayOfYear(thursdayOf(date)) / 7 + 1),
    w: (date) => String(date.getDay()),
    W: (date) => padded((dayOfYear(date) + 7 - daysSinceMonday(date)) / 7),
    y: (date) => padded(date.getFullYear() % 100),
    Y: (date) => String(date.getFullYear()),
    z: zoneOffset,
    Z: (date) => named(date, { timeZoneName: "short" }),
    "%": () => "%",
  } satisfies Record<string, (date: Date) => string>),
);

/** After the `%`, a `-` drops the padding, a `_` makes it blanks, and a `^` asks for capitals. */
function formatDate(format: string, date: Date, checkTime: () => void): string {
  return format.replace(/%([-_^]?)([^])/g, (written, style, letter) => {
    checkTime();
    const longhand = shorthands.get(letter);
    const text = longhand ? formatDate(longhand, date, checkTime) : fields.get(letter)?.(date);
    if (text === undefined) return written;
    if (style === "^") return text.toUpperCase();
    if (!style || longhand) return text;
    return text.replace(/^[0 ]+(?=\d)/, (padding) =>
      " ".repeat(style === "_" ? padding.length : 0),
    );
  });
}

/** What `strptime()` takes for each letter. */
const readable = new Map(
  Object.entries({
    a: /^[a-z]+/i,
    A: /^[a-z]+/i,
    b: /^[a-z]+/i,
    B: /^[a-z]+/i,
    d: /^(?:3[01]|[12]\d|0?[1-9])/,
    e: /^(?:3[01]|[12]\d|0?[1-9])/,
    H: /^(?:2[0-3]|[01]?\d)/,
    I: /^(?:1[0-2]|0?[1-9])/,
    m: /^(?:1[0-2]|0?[1-9])/,
    M: /^[0-5]?\d/,
    p: /^[ap]m/i,
    S: /^[0-5]?\d/,
    y: /^\d\d?/,
    Y: /^\d{1,4}/,
  }),
);

const months = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/** What `written` has for each letter of `format`; undefined if it does not fit. */
function readFields(format: string, written: string): Map<string, string> | undefined {
  const found = new Map<string, string>();
  const longhand = format.replace(/%([^])/g, (token, letter) => shorthands.get(letter) ?? token);
  let rest = written;
  for (const [token, letter] of longhand.matchAll(/%([^])|\S/g)) {
    const shape = readable.get(letter);
    if (letter && !shape)
      throw new ExError("unsupported", message`Vim's ${token} in strptime() is not supported`);
    rest = rest.trimStart();
    const part = shape ? shape.exec(rest)?.[0] : token;
    if (!part || !rest.startsWith(part)) return undefined;
    found.set(letter, part.toLowerCase());
    rest = rest.slice(part.length);
  }
  return found;
}

function parseDate(format: string, written: string): number {
  const found = readFields(format, written);
  if (!found) return 0;
  const number = (letter: string, fallback = 0): number => Number(found.get(letter) ?? fallback);
  const monthName = found.get("b") ?? found.get("B");
  const month = monthName ? months.indexOf(monthName.slice(0, 3)) : number("m", 1) - 1;
  const year = number("Y", (found.has("y") && number("y") < 69 ? 2000 : 1900) + number("y"));
  const hour = number("H", (number("I") % 12) + (found.get("p") === "pm" ? 12 : 0));
  const date = new Date(year, month, number("d", number("e")), hour, number("M"), number("S"));
  return month < 0 ? 0 : date.getTime() / 1000;
}

export const timeFunctions = [
  define(
    "strptime",
    [string("format"), string("date")],
    "The seconds since 1970 at a written date, or 0 if it does not fit the format",
    parseDate,
  ),
  define("localtime", [], "The seconds since 1970", () => Math.floor(Date.now() / 1000)),
  define(
    "strftime",
    [string("format"), optional(integer("seconds"))],
    "The time, or that one, written with %Y, %m, %d, %H, %M and the like",
    (format, seconds, scope) => {
      const date = seconds === undefined ? new Date() : new Date(seconds * 1000);
      if (Number.isNaN(date.getTime()))
        throw badValue(message`There is no date for ${seconds!} seconds`);
      return formatDate(format, date, () => scope.checkTime());
    },
  ),
];
