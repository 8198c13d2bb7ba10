export { type Drive, drivesTo } from "./drives.ts";
export { buildGraph, type RoadGraph } from "./graph.ts";
export type { Road } from "./roads.ts";
