import type { Access } from "./access.ts";
import { findAccess } from "./access.ts";
import { at, forEachRow } from "./column.ts";
import { findConnectedEdges } from "./connected-edges.ts";
import { type EdgeIndex, indexEdges } from "./edge-index.ts";
import type { Hierarchy } from "./hierarchy.ts";
import { buildNetwork, type Network } from "./network.ts";
import { type RoadBatches, tabulateRoads } from "./roads.ts";
import type { TurnRestriction, TurnRule } from "./turn-rules.ts";
import { findTurnRules } from "./turn-rules.ts";

/** The graph holds lengths and no times, so that it serves any speeds. */
export type RoadGraph = Network &
  Access & {
    turnRules: TurnRule[];
    isConnected: Uint8Array;
    connectedEdges: EdgeIndex;
    /** The edges that aren't connected: small islands, closed yards, and one-way streets that lead nowhere. */
    otherEdges: EdgeIndex;
    /** Without it every drive is the same, and takes longer to find. */
    hierarchy?: Hierarchy | null;
  };

export async function buildGraph(batches: RoadBatches, restrictions: TurnRestriction[] = []): Promise<RoadGraph> {
  const table = await tabulateRoads(batches);
  const network = buildNetwork(table);
  const connected = findConnectedEdges(network);

  const isConnected = new Uint8Array(network.edges.count);
  forEachRow(connected.length, (row) => {
    isConnected[at(connected, row)] = 1;
  });
  const others = new Int32Array(network.edges.count - connected.length);
  let otherCount = 0;
  forEachRow(network.edges.count, (edge) => {
    if (!at(isConnected, edge)) others[otherCount++] = edge;
  });

  return {
    ...network,
    ...findAccess(network, connected),
    turnRules: findTurnRules(network, table.nodeIds, restrictions),
    isConnected,
    connectedEdges: indexEdges(network, connected),
    otherEdges: indexEdges(network, others),
  };
}
