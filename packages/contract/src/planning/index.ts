export * from "./plan-routes.ts";
export * from "./plans.ts";
