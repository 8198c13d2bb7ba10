import { at } from "./column.ts";
import { findConnectedEdges } from "./connected.ts";
import { type EdgeIndex, indexEdges } from "./edge-index.ts";
import { buildNetwork, type Network } from "./network.ts";
import { forEachRow, type Pause } from "./pacing.ts";
import { type RoadBatches, surveyRoads } from "./roads.ts";

/** Holds lengths and no times, so that it outlives any edit of the settings. */
export type RoadGraph = Network & {
  isConnected: Uint8Array;
  connectedEdges: EdgeIndex;
  /** No drive starts or ends on these, but one may pass over them, so they too can be closed. */
  otherEdges: EdgeIndex;
};

/** Awaits `pause` every few milliseconds of work, which is a server's chance to answer requests. */
export async function buildGraph(batches: RoadBatches, pause: Pause = async () => {}): Promise<RoadGraph> {
  const network = await buildNetwork(await surveyRoads(batches, pause), pause);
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
