import { between, type LonLat } from "@gripboard/temporal";
import { alongAt, courseOf, type Straight } from "../course.ts";
import type { Network } from "../network.ts";
import { beside, boxAround, crossingFraction, type Segment, segmentsOf } from "../plane.ts";
import { type Span, unite } from "../spans.ts";
import { indexSegments } from "./segment-index.ts";
import type { Shape } from "./shape.ts";

const OUTLINE = 0;
/** A shorter span is rounding, where the outline touches a road. */
const MIN_SPAN_M = 1e-6;

/** Inside is whatever the outline winds round and no hole does, so a cordon drawn over itself has no gap there. */
export function areaShape(network: Network, rings: LonLat[][]): Shape {
  const [anchor] = rings[OUTLINE] ?? [];
  if (!anchor) return { boxes: [], closedSpansOf: () => [] };

  const sides = rings.flatMap((vertices, ring) => {
    const loop = [...vertices, ...vertices.slice(0, 1)].map((vertex) => beside(anchor, vertex));
    return segmentsOf(loop).map((segment) => ({ segment, ring }));
  });
  const sidesIn = indexSegments(sides, 0);

  const contains = (position: LonLat): boolean => {
    const [lon, lat] = beside(anchor, position);
    const windings = rings.map(() => 0);
    for (const { segment, ring } of sidesIn([lon, lat, Infinity, lat])) {
      windings[ring] = (windings[ring] ?? 0) + windingOf(segment, [lon, lat]);
    }
    return windings.every((winding, ring) => (ring === OUTLINE ? winding !== 0 : winding === 0));
  };

  const closedSpansOn = (straight: Straight): Span[] => {
    const road: Segment = [beside(anchor, straight.segment[0]), beside(anchor, straight.segment[1])];
    const crossings = sidesIn(boxAround(road, 0)).flatMap(({ segment }) => crossingFraction(road, segment) ?? []);
    const starts = [0, ...crossings.sort((a, b) => a - b)];
    return starts.flatMap((start, index) => {
      const end = starts[index + 1] ?? 1;
      if (!contains(between(...straight.segment, (start + end) / 2))) return [];
      return { fromM: alongAt(straight, start), toM: alongAt(straight, end) };
    });
  };

  const corners = sides.map(({ segment: [from] }) => from);
  return {
    boxes: [boxAround(corners, 0)],
    closedSpansOf: (edge) =>
      unite(courseOf(network, edge).flatMap(closedSpansOn), MIN_SPAN_M).filter(
        ({ fromM, toM }) => toM - fromM >= MIN_SPAN_M,
      ),
  };
}

/** 1 for a side that passes east of the position going north, -1 going south, and otherwise 0. */
function windingOf([[fromLon, fromLat], [toLon, toLat]]: Segment, [lon, lat]: LonLat): number {
  if (fromLat <= lat === toLat <= lat) return 0;
  const passesAtLon = fromLon + ((toLon - fromLon) * (lat - fromLat)) / (toLat - fromLat);
  return passesAtLon > lon ? Math.sign(toLat - fromLat) : 0;
}
