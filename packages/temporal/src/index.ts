export * from "./moving-point.ts";
export * from "./sphere.ts";
