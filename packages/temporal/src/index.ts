export * from "./moving-point.ts";
export * from "./plausibility.ts";
export * from "./sphere.ts";
