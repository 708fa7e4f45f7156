// Writes floats as C's printf does, and as Vim's own `%g` does.

/** The exact digits of `size` times ten to the `decimals`, rounded half to even as in C. */
function scaledDigits(size: number, decimals: number): string {
  let whole = size;
  let denominator = 1n;
  for (; !Number.isInteger(whole); whole *= 2) denominator *= 2n;
  const scale = 10n ** BigInt(Math.abs(decimals));
  const numerator = BigInt(whole) * (decimals > 0 ? scale : 1n);
  if (decimals < 0) denominator *= scale;
  const quotient = numerator / denominator;
  const twiceRest = 2n * (numerator % denominator);
  const roundsUp = twiceRest > denominator || (twiceRest === denominator && quotient % 2n === 1n);
  return String(roundsUp ? quotient + 1n : quotient);
}

function withPoint(digits: string, decimals: number): string {
  const padded = digits.padStart(decimals + 1, "0");
  return decimals ? `${padded.slice(0, -decimals)}.${padded.slice(-decimals)}` : padded;
}

function fixed(size: number, decimals: number): string {
  return withPoint(scaledDigits(size, decimals), decimals);
}

function exponential(size: number, decimals: number): string {
  let exponent = Number(size.toExponential(20).split("e")[1]);
  const roundsToNextPower = scaledDigits(size, decimals - exponent).length > decimals + 1;
  if (roundsToNextPower) exponent++;
  const mantissa = withPoint(scaledDigits(size, decimals - exponent), decimals);
  return `${mantissa}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

function general(size: number, decimals: number | undefined): string {
  const isOrdinary = size === 0 || (size >= 0.001 && size < 1e7);
  const text = (isOrdinary ? fixed : exponential)(size, decimals ?? 6);
  const short = text.replace(/e\+?(-?)0*(?=\d)/, "e$1");
  return decimals === undefined ? short.replace(/(\.\d+?)0+(?=e|$)/, "$1") : short;
}

/** `style` is the letter of `%f`, `%e` or `%g`. */
export function formatFloat(value: number, style = "g", decimals?: number): string {
  if (Number.isNaN(value)) return "nan";
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  const size = Math.abs(value);
  if (size === Infinity) return `${sign}inf`;
  if (style === "g") return sign + general(size, decimals);
  return sign + (style === "f" ? fixed : exponential)(size, decimals ?? 6);
}

/** The float that `text` starts with, or 0. */
export function parseFloatText(text: string): number {
  const [, sign, rest] = /^[ \t]*([-+]?)[ \t]*([^]*)/.exec(text)!;
  if (/^nan/i.test(rest)) return NaN;
  const hexadecimal = /^0x[\da-f]+/i.exec(rest)?.[0];
  const size = /^inf/i.test(rest) ? Infinity : Number(hexadecimal) || parseFloat(rest) || 0;
  return sign === "-" ? -size : size;
}
