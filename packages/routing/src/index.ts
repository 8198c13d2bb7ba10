export { closeRoads } from "./close-roads.ts";
export { type Closures, closesAnyRoad } from "./closures.ts";
export { assessCoverage } from "./coverage.ts";
export { drivesTo } from "./drives.ts";
export type { Drive } from "./fastest.ts";
export { buildGraph, type RoadGraph } from "./graph.ts";
export { type Homes, locateHomes } from "./homes.ts";
export type { Road } from "./roads.ts";
