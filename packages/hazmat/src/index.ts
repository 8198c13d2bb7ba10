export * from "./advice.ts";
export * from "./bearings.ts";
export * from "./contours.ts";
export * from "./dispersion.ts";
export * from "./fit.ts";
export * from "./next-points.ts";
export * from "./sectors.ts";
export * from "./stability.ts";
