import { at, forEachRow, NONE } from "./column.ts";
import { findComponents } from "./components.ts";
import { backwardArc, edgeOf, forwardArc, type Network } from "./network.ts";

/**
 * A component this long is a network of its own. A car park or a yard has less road, and an island or a village more.
 */
const MIN_NETWORK_LENGTH_M = 5000;

/** The edges on which a drive may start or end: those in a component that is long enough, or its map's longest. */
export function findConnectedEdges(network: Network): Int32Array {
  const { edges, arcs } = network;
  const components = findComponents(network);
  const lengthsM = measureComponents(network, components);

  function forEachEdgeInComponent(visit: (edge: number, component: number, mapId: number) => void) {
    return forEachRow(edges.count, (edge) => {
      const component = at(components, at(arcs.head, forwardArc(edge)));
      if (component === at(components, at(arcs.head, backwardArc(edge)))) visit(edge, component, at(edges.mapId, edge));
    });
  }

  const longestOfMapM = new Map<number, number>();
  forEachEdgeInComponent((_edge, component, mapId) => {
    longestOfMapM.set(mapId, Math.max(longestOfMapM.get(mapId) ?? 0, at(lengthsM, component)));
  });

  const connected = new Int32Array(edges.count);
  let count = 0;
  forEachEdgeInComponent((edge, component, mapId) => {
    const minLengthM = Math.min(MIN_NETWORK_LENGTH_M, longestOfMapM.get(mapId) ?? 0);
    if (at(lengthsM, component) >= minLengthM) connected[count++] = edge;
  });
  return connected.subarray(0, count);
}

function measureComponents(network: Network, components: Int32Array): Float64Array {
  const { junctionCount, edges, arcs, exits } = network;
  const lengthsM = new Float64Array(junctionCount);
  const lastSegmentFrom = new Int32Array(junctionCount).fill(NONE);

  forEachRow(junctionCount, (junction) => {
    const component = at(components, junction);
    for (let exit = at(exits.start, junction); exit < at(exits.start, junction + 1); exit++) {
      const arc = at(exits.arc, exit);
      const edge = edgeOf(arc);
      const next = at(arcs.head, arc);
      if (at(components, next) !== component) continue;

      // A road that is in two extracts shares every node with its copy, so both are cut into the same single segments.
      if (at(edges.lastPoint, edge) === at(edges.firstPoint, edge) + 1) {
        if (at(lastSegmentFrom, next) === junction) continue;
        lastSegmentFrom[next] = junction;
      }
      // Each edge is visited from both of its ends, so each visit adds half its length.
      lengthsM[component] = at(lengthsM, component) + at(edges.lengthM, edge) / 2;
    }
  });
  return lengthsM;
}
