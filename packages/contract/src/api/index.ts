export * from "./client.ts";
export * from "./openapi.ts";
export * from "./routes.ts";
