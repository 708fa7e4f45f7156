/** A long text that looks varied, and is the same at each visit. */
export function flightLog(): string {
  const airports = ["AMS", "BCN", "CPH", "DUB", "HEL", "LIS", "OSL", "VIE", "ZRH"];
  const states = ["on time", "boarding", "delayed", "landed", "on time", "cancelled", "landed"];
  const lines = Array.from({ length: 100_000 }, (_, index) => {
    const flight = 1000 + ((index * 7919) % 8999);
    const origin = flight % airports.length;
    // Any airport but the origin.
    const destination = (origin + 1 + (index % (airports.length - 1))) % airports.length;
    const gate = 10 + (index % 47);
    const state = states[flight % states.length];
    return `flight CM${flight}  ${airports[origin]} -> ${airports[destination]}  gate ${gate}  ${state}`;
  });
  return `${lines.join("\n")}\n`;
}
