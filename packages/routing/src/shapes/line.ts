import { between, distanceM, type LonLat, METRES_PER_DEGREE } from "@gripboard/temporal";
import { alongAt, courseOf, type Straight } from "../course.ts";
import type { Network } from "../network.ts";
import { type Box, beside, boxAround, crossingFraction, parallelScale, type Segment, segmentsOf } from "../plane.ts";
import { type Span, unite } from "../spans.ts";
import { indexSegments } from "./segment-index.ts";
import { barrierAt, type Shape } from "./shape.ts";

/** How far a line drawn along a road may stray from it. */
const STRAY_M = 8;
/** At more than 30° a road crosses or leaves the line rather than follows it. */
const MIN_ALONG_COSINE = Math.cos(Math.PI / 6);
/** A shorter overlap is rounding, where the line ends at a junction. */
const MIN_OVERLAP_M = 0.01;
/** The box of a long slanting segment would hold mostly roads that are far from it. */
const BOX_LENGTH_M = 500;

/** A segment of the line. It runs on a little where the line bends, to leave no wedge open outside the bend. */
type Stroke = { segment: Segment; beforeM: number; afterM: number };

export function lineShape(network: Network, line: LonLat[]): Shape {
  const [anchor = [0, 0]] = line;
  const segments = segmentsOf(line.map((vertex) => beside(anchor, vertex))).filter((ends) => distanceM(...ends) > 0);
  const strokes = segments.map((segment, index) => ({
    segment,
    beforeM: index > 0 ? STRAY_M : 0,
    afterM: index < segments.length - 1 ? STRAY_M : 0,
  }));
  const strokesIn = indexSegments(strokes, 2 * STRAY_M);

  function closedSpansOn({ segment: [from, to], ...span }: Straight): Span[] {
    const straight: Straight = { ...span, segment: [beside(anchor, from), beside(anchor, to)] };
    return strokesIn(boxAround(straight.segment, 0)).flatMap(
      (stroke) => spanAlong(straight, stroke) ?? spanAcross(straight, stroke) ?? [],
    );
  }

  return {
    boxes: segments.flatMap(boxesAlong),
    closedSpansOf: (edge) => unite(courseOf(network, edge).flatMap(closedSpansOn), STRAY_M),
  };
}

function boxesAlong([from, to]: Segment): Box[] {
  const count = Math.ceil(distanceM(from, to) / BOX_LENGTH_M);
  const marks = Array.from({ length: count + 1 }, (_, mark) => beside(from, between(from, to, mark / count)));
  return segmentsOf(marks).map((piece) => boxAround(piece, 2 * STRAY_M));
}

function spanAcross(straight: Straight, { segment }: Stroke): Span | null {
  const fraction = crossingFraction(straight.segment, segment);
  return fraction === null ? null : barrierAt(alongAt(straight, fraction));
}

function spanAlong(straight: Straight, { segment, beforeM, afterM }: Stroke): Span | null {
  const from = seenFrom(segment, straight.segment[0]);
  const to = seenFrom(segment, straight.segment[1]);
  if (Math.abs(to.aheadM - from.aheadM) <= (straight.toM - straight.fromM) * MIN_ALONG_COSINE) return null;

  const ahead = fractionsWithin(from.aheadM, to.aheadM, -beforeM, distanceM(...segment) + afterM);
  const aside = fractionsWithin(from.asideM, to.asideM, -STRAY_M, STRAY_M);
  const fromM = alongAt(straight, Math.max(0, ahead.first, aside.first));
  const toM = alongAt(straight, Math.min(1, ahead.last, aside.last));
  return toM - fromM >= MIN_OVERLAP_M ? { fromM, toM } : null;
}

/** Where a position lies for someone at the start of the segment who looks along it. */
function seenFrom([from, to]: Segment, position: LonLat) {
  const scale = parallelScale((from[1] + to[1]) / 2);
  const bearing = Math.atan2(to[1] - from[1], (to[0] - from[0]) * scale);
  const eastM = (position[0] - from[0]) * scale * METRES_PER_DEGREE;
  const northM = (position[1] - from[1]) * METRES_PER_DEGREE;
  return {
    aheadM: eastM * Math.cos(bearing) + northM * Math.sin(bearing),
    asideM: northM * Math.cos(bearing) - eastM * Math.sin(bearing),
  };
}

/** Between which fractions of the way from one value to another it lies within the bounds. */
function fractionsWithin(from: number, to: number, low: number, high: number) {
  const fractions = [low, high].map((bound) => (bound - from) / (to - from));
  return { first: Math.min(...fractions), last: Math.max(...fractions) };
}
