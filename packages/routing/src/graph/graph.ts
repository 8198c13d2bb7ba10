import { at } from "./column.ts";
import { findConnectedEdges } from "./connected-edges.ts";
import { type EdgeIndex, indexEdges } from "./edge-index.ts";
import { buildNetwork, type Network } from "./network.ts";
import { forEachRow, type Pause } from "./pause.ts";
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

/** Awaits `pause` after every few milliseconds of work, so that a server can answer requests meanwhile. */
export async function buildGraph(batches: RoadBatches, pause: Pause = async () => {}): Promise<RoadGraph> {
  const network = await buildNetwork(await tabulateRoads(batches, pause), pause);
  const connected = await findConnectedEdges(network, pause);

  const isConnected = new Uint8Array(network.edges.count);
  await forEachRow(connected.length, pause, (row) => {
    isConnected[at(connected, row)] = 1;
  });
  const others = new Int32Array(network.edges.count - connected.length);
  let otherCount = 0;
  await forEachRow(network.edges.count, pause, (edge) => {
    if (!at(isConnected, edge)) others[otherCount++] = edge;
  });

  return {
    ...network,
    isConnected,
    connectedEdges: await indexEdges(network, connected, pause),
    otherEdges: await indexEdges(network, others, pause),
  };
}
