export { cockpit, type CockpitConfig } from "./cockpit";
export * from "./core";
export * from "./ex";
export * from "./markup";
export * from "./options";
export * from "./range";
export * from "./range/classic";
export * from "./toolbar";
