import { findConnectedEdges } from "./connected.ts";
import { type EdgeIndex, indexEdges } from "./edge-index.ts";
import { buildNetwork, type Network } from "./network.ts";
import type { Pause } from "./pacing.ts";
import { type RoadBatches, surveyRoads } from "./roads.ts";

/** Holds lengths and no times, so that it outlives any edit of the settings. */
export type RoadGraph = Network & { connectedEdges: EdgeIndex };

/** Awaits `pause` every few milliseconds of work, which is a server's chance to answer requests. */
export async function buildGraph(batches: RoadBatches, pause: Pause = async () => {}): Promise<RoadGraph> {
  const network = await buildNetwork(await surveyRoads(batches, pause), pause);
  const connected = await findConnectedEdges(network, pause);
  return { ...network, connectedEdges: await indexEdges(network, connected, pause) };
}
