import type { LonLat } from "@gripboard/temporal";
import { boxAround } from "../../geometry/plane.ts";
import { mergeSpans } from "../../geometry/spans.ts";
import { edgesIn } from "../../graph/edge-index.ts";
import { projectOntoSegments } from "../../graph/edge-segments.ts";
import type { RoadGraph } from "../../graph/graph.ts";
import { wholeEdge } from "../../graph/traversal.ts";
import { barrierAt, type Shape } from "./shape.ts";

/** A point further than this from every road closes nothing. */
const MAX_MISS_M = 30;
/** A point closure blocks every road within this distance, so that one click closes both carriageways. */
const MIN_RADIUS_M = 10;
/** A road that is at most this much further than the nearest is closed too, since the click could mean either. */
const AMBIGUITY_M = 2;

export function pointShape(graph: RoadGraph, position: LonLat): Shape {
  const box = boxAround([position], MAX_MISS_M + AMBIGUITY_M);
  const projectionsOn = (edge: number) => projectOntoSegments(graph, wholeEdge(graph, edge), position);
  const nearestM = edgesIn([...graph.connectedEdges, ...graph.otherEdges], box)
    .flatMap(projectionsOn)
    .reduce((minM, { offsetM }) => Math.min(minM, offsetM), Infinity);
  const radiusM = Math.max(MIN_RADIUS_M, nearestM + AMBIGUITY_M);

  return {
    boxes: nearestM <= MAX_MISS_M ? [box] : [],
    closedSpansOf(edge) {
      const projections = projectionsOn(edge);
      const closestPasses = projections.filter(({ offsetM }, index) => {
        const neighboursM = [projections[index - 1], projections[index + 1]].map(
          (projection) => projection?.offsetM ?? Infinity,
        );
        return offsetM <= Math.min(radiusM, ...neighboursM);
      });
      // A junction within the radius is closed too. Otherwise a scrap of open road would be sealed in between it and
      // the point.
      const { fromM, toM } = wholeEdge(graph, edge);
      const junctions = [fromM, toM]
        .flatMap((endM) => projectOntoSegments(graph, { edge, fromM: endM, toM: endM }, position))
        .filter(({ offsetM }) => offsetM <= radiusM);
      return mergeSpans(
        [...closestPasses, ...junctions].map(({ alongM }) => barrierAt(alongM)),
        radiusM,
      );
    },
  };
}
