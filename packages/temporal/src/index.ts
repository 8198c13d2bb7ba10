export * from "./dynamic-count.ts";
export * from "./moving-point.ts";
export * from "./moving-region.ts";
export * from "./periods.ts";
export * from "./plausibility.ts";
export * from "./samples.ts";
export * from "./sphere.ts";
