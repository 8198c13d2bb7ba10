export * from "./entities.ts";
export * from "./fold.ts";
export * from "./journal.ts";
export * from "./privacy.ts";
export * from "./records.ts";
export * from "./world.ts";
