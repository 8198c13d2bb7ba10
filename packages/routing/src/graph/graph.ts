import { at, forEachRow } from "./column.ts";
import { findConnectedEdges } from "./connected-edges.ts";
import { type EdgeIndex, indexEdges } from "./edge-index.ts";
import { buildNetwork, type Network } from "./network.ts";
import { type RoadBatches, tabulateRoads } from "./roads.ts";

/** The graph holds lengths and no times, so that a change of the speed settings needs no rebuild. */
export type RoadGraph = Network & {
  isConnected: Uint8Array;
  connectedEdges: EdgeIndex;
  /**
   * The edges that aren't connected. No drive starts or ends on one, but it may pass over one, so closures apply to
   * them too.
   */
  otherEdges: EdgeIndex;
};

export async function buildGraph(batches: RoadBatches): Promise<RoadGraph> {
  const network = buildNetwork(await tabulateRoads(batches));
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
    isConnected,
    connectedEdges: indexEdges(network, connected),
    otherEdges: indexEdges(network, others),
  };
}
