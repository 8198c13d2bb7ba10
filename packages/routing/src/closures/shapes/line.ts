import { between, distanceM, type LonLat, METRES_PER_DEGREE } from "@gripboard/temporal";
import {
  type Box,
  boxAround,
  crossingFraction,
  longitudeScale,
  type Segment,
  segmentsOf,
  unwrapNear,
} from "../../geometry/plane.ts";
import { indexSegments } from "../../geometry/segment-index.ts";
import { mergeSpans, type Span } from "../../geometry/spans.ts";
import { alongAt, type EdgeSegment, edgeSegmentsOf } from "../../graph/edge-segments.ts";
import type { Network } from "../../graph/network.ts";
import { barrierAt, type Shape } from "./shape.ts";

/** A line that is drawn along a road may stray this far from it and still close it. */
const TOLERANCE_M = 8;
/** At more than 30° a road crosses or leaves the line rather than follows it. */
const MIN_ALONG_COSINE = Math.cos(Math.PI / 6);
/** An overlap shorter than this is a rounding error where the line ends at a junction. */
const MIN_OVERLAP_M = 0.01;
/** Long segments are looked up in pieces of this length, since one box around a diagonal holds mostly distant roads. */
const BOX_LENGTH_M = 500;

/** A segment of the line. It is extended a little at each bend, so that no wedge stays open outside the bend. */
type LineSegment = { segment: Segment; beforeM: number; afterM: number };

export function lineShape(network: Network, line: LonLat[]): Shape {
  const [anchor = [0, 0]] = line;
  const segments = segmentsOf(line.map((vertex) => unwrapNear(anchor, vertex))).filter(
    (ends) => distanceM(...ends) > 0,
  );
  const lineSegments = segments.map((segment, index) => ({
    segment,
    beforeM: index > 0 ? TOLERANCE_M : 0,
    afterM: index < segments.length - 1 ? TOLERANCE_M : 0,
  }));
  const lineSegmentsIn = indexSegments(lineSegments, 2 * TOLERANCE_M);

  function closedSpansOn({ segment: [from, to], ...span }: EdgeSegment): Span[] {
    const edgeSegment: EdgeSegment = { ...span, segment: [unwrapNear(anchor, from), unwrapNear(anchor, to)] };
    return lineSegmentsIn(boxAround(edgeSegment.segment, 0)).flatMap(
      (lineSegment) => spanAlong(edgeSegment, lineSegment) ?? spanAcross(edgeSegment, lineSegment) ?? [],
    );
  }

  return {
    boxes: segments.flatMap(boxesAlong),
    closedSpansOf: (edge) => mergeSpans(edgeSegmentsOf(network, edge).flatMap(closedSpansOn), TOLERANCE_M),
  };
}

function boxesAlong([from, to]: Segment): Box[] {
  const count = Math.ceil(distanceM(from, to) / BOX_LENGTH_M);
  const cuts = Array.from({ length: count + 1 }, (_, cut) => unwrapNear(from, between(from, to, cut / count)));
  return segmentsOf(cuts).map((piece) => boxAround(piece, 2 * TOLERANCE_M));
}

function spanAcross(edgeSegment: EdgeSegment, { segment }: LineSegment): Span | null {
  const fraction = crossingFraction(edgeSegment.segment, segment);
  return fraction === null ? null : barrierAt(alongAt(edgeSegment, fraction));
}

function spanAlong(edgeSegment: EdgeSegment, { segment, beforeM, afterM }: LineSegment): Span | null {
  const from = relativeTo(segment, edgeSegment.segment[0]);
  const to = relativeTo(segment, edgeSegment.segment[1]);
  if (Math.abs(to.aheadM - from.aheadM) <= (edgeSegment.toM - edgeSegment.fromM) * MIN_ALONG_COSINE) return null;

  const ahead = fractionsWithin(from.aheadM, to.aheadM, -beforeM, distanceM(...segment) + afterM);
  const aside = fractionsWithin(from.asideM, to.asideM, -TOLERANCE_M, TOLERANCE_M);
  const fromM = alongAt(edgeSegment, Math.max(0, ahead.first, aside.first));
  const toM = alongAt(edgeSegment, Math.min(1, ahead.last, aside.last));
  return toM - fromM >= MIN_OVERLAP_M ? { fromM, toM } : null;
}

/** Converts a position to metres along a segment from its start, and metres to the left of it. */
function relativeTo([from, to]: Segment, position: LonLat) {
  const scale = longitudeScale((from[1] + to[1]) / 2);
  const bearing = Math.atan2(to[1] - from[1], (to[0] - from[0]) * scale);
  const eastM = (position[0] - from[0]) * scale * METRES_PER_DEGREE;
  const northM = (position[1] - from[1]) * METRES_PER_DEGREE;
  return {
    aheadM: eastM * Math.cos(bearing) + northM * Math.sin(bearing),
    asideM: northM * Math.cos(bearing) - eastM * Math.sin(bearing),
  };
}

/** The range of fractions for which a linear interpolation from `from` to `to` lies between `low` and `high`. */
function fractionsWithin(from: number, to: number, low: number, high: number) {
  const fractions = [low, high].map((bound) => (bound - from) / (to - from));
  return { first: Math.min(...fractions), last: Math.max(...fractions) };
}
