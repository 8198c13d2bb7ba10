import type { LonLat } from "@gripboard/temporal";
import { feetOn } from "../course.ts";
import { edgesIn } from "../edge-index.ts";
import type { RoadGraph } from "../graph.ts";
import { boxAround } from "../plane.ts";
import { unite } from "../spans.ts";
import { wholeEdge } from "../stretch.ts";
import { barrierAt, type Shape } from "./shape.ts";

/** How far a click may miss its road. */
const MISS_M = 30;
/** Takes in the other carriageway. */
const ALWAYS_M = 10;
/** A click this evenly between two roads doesn't say which was meant. */
const HARDLY_FURTHER_M = 2;

export function pointShape(graph: RoadGraph, position: LonLat): Shape {
  const box = boxAround([position], MISS_M + HARDLY_FURTHER_M);
  const feetOf = (edge: number) => feetOn(graph, wholeEdge(graph, edge), position);
  const nearestM = edgesIn([...graph.connectedEdges, ...graph.otherEdges], box)
    .flatMap(feetOf)
    .reduce((least, { awayM }) => Math.min(least, awayM), Infinity);
  const reachM = Math.max(ALWAYS_M, nearestM + HARDLY_FURTHER_M);

  return {
    boxes: nearestM <= MISS_M ? [box] : [],
    closedSpansOf(edge) {
      const feet = feetOf(edge);
      const passes = feet.filter(({ awayM }, index) => {
        const neighboursM = [feet[index - 1], feet[index + 1]].map((foot) => foot?.awayM ?? Infinity);
        return awayM <= Math.min(reachM, ...neighboursM);
      });
      // The other roads are cut at a junction within reach, which would leave a sealed scrap between it and the point.
      const { fromM, toM } = wholeEdge(graph, edge);
      const junctions = [fromM, toM]
        .flatMap((endM) => feetOn(graph, { edge, fromM: endM, toM: endM }, position))
        .filter(({ awayM }) => awayM <= reachM);
      return unite(
        [...passes, ...junctions].map(({ alongM }) => barrierAt(alongM)),
        reachM,
      );
    },
  };
}
