export { closeRoads } from "./closures/close-roads.ts";
export { type Closures, closesAnyRoad } from "./closures/closures.ts";
export { assessCoverage } from "./coverage/coverage.ts";
export { type SnappedAddresses, snapAddresses } from "./coverage/snapped-addresses.ts";
export { drivesTo } from "./drives/drives.ts";
export { buildGraph, type RoadGraph } from "./graph/graph.ts";
export type { Road } from "./graph/roads.ts";
export { openSharedGraph, shareGraph } from "./graph/shared-graph.ts";
