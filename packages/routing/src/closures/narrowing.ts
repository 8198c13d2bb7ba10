/* A closure's shape can touch roads that it doesn't mean: those on another level, or going the other way. */
import type { LonLat } from "@gripboard/contract";
import { between, cosineBetween, distanceM, headingDeg, lineLengthM } from "@gripboard/temporal";
import { nearestFraction, segmentsOf } from "../geometry/plane.ts";
import type { Span } from "../geometry/spans.ts";
import { at } from "../graph/column.ts";
import { isOneWay } from "../graph/edge-kinds.ts";
import { projectOnto } from "../graph/edge-segments.ts";
import { backwardArc, forwardArc, type Network } from "../graph/network.ts";
import { headingAt, positionAlong, wholeEdge } from "../graph/traversal.ts";

/** Without a `level`, a point or a short line closes the top road, and a longer line the road that it follows. */
export type Narrowing = {
  level?: "upper" | "lower" | "all" | null;
  headingDeg?: number | null;
  /** A line closes only the road that it follows, and none that cross it, leave it or lie beside it. */
  isAlong?: boolean;
};

/** A part of an edge that a shape touches. */
export type Touch = Span & { edge: number; direction?: number };

/** `line` has the one point of a point, the points of a line, and none for an area. */
type Drawn = Narrowing & { line: LonLat[] };

/** A line up to this long is a stroke across a road, rather than along one. */
const STROKE_M = 40;

/** A line follows a road if it touches more of it than this. */
const FOLLOWED_M = 10;

/** A road that is at most this much further from a click than the nearest may be the one that was meant. */
const AMBIGUITY_M = 2;

/** A road runs in a direction if the cosine between the two is at least this, which allows 60°. */
const MIN_COSINE = 0.5;

function middleOf(network: Network, { edge, fromM, toM }: Touch) {
  const whole = wholeEdge(network, edge);
  const alongM = Math.min(whole.toM, Math.max(whole.fromM, (fromM + toM) / 2));
  return { edge, alongM, position: positionAlong(network, edge, alongM) };
}

function onMeantLevel(network: Network, touches: Touch[], { level, line }: Drawn): Touch[] {
  const levelOf = ({ edge }: Touch) => at(network.edges.level, edge);
  const levels = [...new Set(touches.map(levelOf))];
  const onLevel = (wanted: number) => touches.filter((touch) => levelOf(touch) === wanted);
  const [click] = line;
  if (levels.length < 2 || level === "all") return touches;
  if (level) return onLevel(level === "upper" ? Math.max(...levels) : Math.min(...levels));
  if (!click) return touches;

  const metresTo = (touch: Touch, position: LonLat) =>
    projectOnto(network, wholeEdge(network, touch.edge), position).offsetM;
  if (line.length === 1) {
    const nearestM = Math.min(...touches.map((touch) => metresTo(touch, click)));
    return onLevel(
      Math.max(...touches.filter((touch) => metresTo(touch, click) <= nearestM + AMBIGUITY_M).map(levelOf)),
    );
  }
  if (lineLengthM(line) <= STROKE_M) return onLevel(Math.max(...levels));

  const followed = touches.filter(({ fromM, toM }) => toM - fromM > FOLLOWED_M);
  return touches.filter((touch) => {
    if (followed.includes(touch)) return true;
    const { position } = middleOf(network, touch);
    const there = followed.filter((other) => metresTo(other, position) <= FOLLOWED_M);
    return there.length === 0 || there.some((other) => levelOf(other) === levelOf(touch));
  });
}

const nearestOnLine = (line: LonLat[], to: LonLat) =>
  segmentsOf(line)
    .map((segment) => {
      const position = between(...segment, nearestFraction(...segment, to));
      return { segment, position, metres: distanceM(to, position) };
    })
    .reduce((a, b) => (b.metres < a.metres ? b : a));

/** Along a long line the closed direction follows its bends, and `wantedDeg` only says from which end. */
function closedHeadingAt(position: LonLat, line: LonLat[], wantedDeg: number): number {
  const [first, last] = [line[0], line.at(-1)];
  if (!first || !last || lineLengthM(line) <= STROKE_M) return wantedDeg;
  const cosine = cosineBetween(headingDeg(first, last), wantedDeg);
  if (Math.abs(cosine) < MIN_COSINE) return wantedDeg;
  const { segment } = nearestOnLine(line, position);
  return headingDeg(...segment) + (cosine > 0 ? 0 : 180);
}

function inMeantDirection(network: Network, touches: Touch[], { headingDeg: wantedDeg, line }: Drawn): Touch[] {
  if (wantedDeg === undefined || wantedDeg === null) return touches;
  return touches.flatMap((touch) => {
    const middle = middleOf(network, touch);
    const cosine = cosineBetween(headingAt(network, middle), closedHeadingAt(middle.position, line, wantedDeg));
    const arc = cosine > 0 ? forwardArc(touch.edge) : backwardArc(touch.edge);
    if (Math.abs(cosine) < MIN_COSINE || !at(network.arcs.isAllowed, arc)) return [];
    return isOneWay(network, touch.edge) ? touch : { ...touch, direction: Math.sign(cosine) };
  });
}

/** A touch is on the wrong road if others lie this much nearer to the line, on average. */
const NEARER_M = 1;

/** Of roads that run side by side in one direction, such as a road and its slip road, the line means the nearest. */
function onFollowedRoad(network: Network, touches: Touch[], { line }: Drawn): Touch[] {
  const shortestM = Math.min(FOLLOWED_M, lineLengthM(line) / 2);
  const candidates = touches.flatMap((touch) => {
    const whole = wholeEdge(network, touch.edge);
    const [fromM, toM] = [Math.max(touch.fromM, whole.fromM), Math.min(touch.toM, whole.toM)];
    // A line seldom ends exactly at a junction, and the few metres beyond must not close the next road.
    if (toM - fromM < Math.min(shortestM, (whole.toM - whole.fromM) * 0.9)) return [];
    const middle = middleOf(network, touch);
    const isBackward = !at(network.arcs.isAllowed, forwardArc(touch.edge));
    const oneWayDeg = isOneWay(network, touch.edge) ? headingAt(network, middle) + (isBackward ? 180 : 0) : undefined;
    return { touch, whole, fromM, toM, middle, oneWayDeg };
  });

  return candidates.flatMap((own) => {
    const rivals = candidates.filter(
      ({ middle, fromM, toM, oneWayDeg }) =>
        distanceM(middle.position, own.middle.position) <= toM - fromM + own.toM - own.fromM &&
        (oneWayDeg === undefined || own.oneWayDeg === undefined || cosineBetween(oneWayDeg, own.oneWayDeg) > 0),
    );
    const excessesM = [own.fromM, own.middle.alongM, own.toM].map((alongM) => {
      const { position, metres } = nearestOnLine(line, positionAlong(network, own.touch.edge, alongM));
      return metres - Math.min(...rivals.map(({ whole }) => projectOnto(network, whole, position).offsetM));
    });
    return excessesM.reduce((sum, each) => sum + each) / excessesM.length > NEARER_M ? [] : own.touch;
  });
}

export function narrow(network: Network, touches: Touch[], drawn: Drawn): Touch[] {
  if (!drawn.isAlong || drawn.line.length < 2)
    return inMeantDirection(network, onMeantLevel(network, touches, drawn), drawn);
  const followed = onFollowedRoad(network, inMeantDirection(network, touches, drawn), drawn);
  return drawn.level ? onMeantLevel(network, followed, drawn) : followed;
}
