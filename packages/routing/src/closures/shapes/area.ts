import { between, type LonLat } from "@gripboard/temporal";
import { boxAround, crossingFraction, type Segment, segmentsOf, unwrapNear } from "../../geometry/plane.ts";
import { indexSegments } from "../../geometry/segment-index.ts";
import { mergeSpans, type Span } from "../../geometry/spans.ts";
import { alongAt, type EdgeSegment, edgeSegmentsOf } from "../../graph/edge-segments.ts";
import type { Network } from "../../graph/network.ts";
import type { Shape } from "./shape.ts";

const OUTER_RING = 0;
/** A span shorter than this is a rounding error where the outline touches a road. */
const MIN_SPAN_M = 1e-6;

/** An area closure uses the non-zero winding rule, so that a cordon that overlaps itself has no gap. */
export function areaShape(network: Network, rings: LonLat[][]): Shape {
  const [anchor] = rings[OUTER_RING] ?? [];
  if (!anchor) return { boxes: [], closedSpansOf: () => [] };

  const sides = rings.flatMap((vertices, ring) => {
    const loop = [...vertices, ...vertices.slice(0, 1)].map((vertex) => unwrapNear(anchor, vertex));
    return segmentsOf(loop).map((segment) => ({ segment, ring }));
  });
  const sidesIn = indexSegments(sides, 0);

  const contains = (position: LonLat): boolean => {
    const [lon, lat] = unwrapNear(anchor, position);
    const windings = rings.map(() => 0);
    for (const { segment, ring } of sidesIn([lon, lat, Infinity, lat])) {
      windings[ring] = (windings[ring] ?? 0) + windingOf(segment, [lon, lat]);
    }
    return windings.every((winding, ring) => (ring === OUTER_RING ? winding !== 0 : winding === 0));
  };

  const closedSpansOn = (edgeSegment: EdgeSegment): Span[] => {
    const road: Segment = [unwrapNear(anchor, edgeSegment.segment[0]), unwrapNear(anchor, edgeSegment.segment[1])];
    const crossings = sidesIn(boxAround(road, 0)).flatMap(({ segment }) => crossingFraction(road, segment) ?? []);
    const starts = [0, ...crossings.sort((a, b) => a - b)];
    return starts.flatMap((start, index) => {
      const end = starts[index + 1] ?? 1;
      if (!contains(between(...edgeSegment.segment, (start + end) / 2))) return [];
      return { fromM: alongAt(edgeSegment, start), toM: alongAt(edgeSegment, end) };
    });
  };

  const corners = sides.map(({ segment: [from] }) => from);
  return {
    boxes: [boxAround(corners, 0)],
    closedSpansOf: (edge) =>
      mergeSpans(edgeSegmentsOf(network, edge).flatMap(closedSpansOn), MIN_SPAN_M).filter(
        ({ fromM, toM }) => toM - fromM >= MIN_SPAN_M,
      ),
  };
}

/** A side adds 1 to the winding number if it passes east of the position going north, and -1 going south. */
function windingOf([[fromLon, fromLat], [toLon, toLat]]: Segment, [lon, lat]: LonLat): number {
  if (fromLat <= lat === toLat <= lat) return 0;
  const passesAtLon = fromLon + ((toLon - fromLon) * (lat - fromLat)) / (toLat - fromLat);
  return passesAtLon > lon ? Math.sign(toLat - fromLat) : 0;
}
