import {
  boundariesOf,
  type Closures,
  closedSpansOverlapping,
  isOpenAt,
  shapesContaining,
  upToClosure,
  withoutShapes,
} from "../closures/closures.ts";
import { spanOf, subtract } from "../geometry/spans.ts";
import type { Network } from "../graph/network.ts";
import { type Costs, travelSeconds } from "../graph/travel-time.ts";
import { type EdgePoint, emptyTraversalAt, endOf, lengthM, type Traversal } from "../graph/traversal.ts";
import { type Leg, type RouteStart, searchForward } from "./forward-search.ts";

/**
 * A team that stops at a closure may seem to be up to this far inside it, and must not be let through for that reason.
 */
const OVERSHOOT_M = 5;
/** If two ends of a closure are equally near to within this distance, the team may have come from either side. */
const TIE_M = 0.05;

/** The points at which a team reaches open road, and the legs over closed road that take it there. */
export type ClosureExit = { starts: RouteStart[]; legs: Leg[] };

/** The shapes that a team is really inside of. A team that has only just overshot a boundary is inside none. */
export function shapesEnclosingTeam(closures: Closures, edgePoints: EdgePoint[]): number[] {
  const shapes = shapesContaining(closures, edgePoints);
  return shapes.length > 0 && overshootCorrections(closures, edgePoints).length > 0 ? [] : shapes;
}

/** A team may drive within the closures that it stands in, but once it has left them they are closed to it too. */
export function exitFromClosures(
  network: Network,
  closures: Closures,
  costs: Costs,
  edgePoints: EdgePoint[],
): ClosureExit {
  const ownPositions = edgePoints.map((edgePoint) => ({ ...edgePoint, seconds: 0, lastLeg: null }));
  const shapes = shapesContaining(closures, edgePoints);
  if (shapes.length === 0) return { starts: ownPositions.filter((start) => isOpenAt(closures, start)), legs: [] };

  const steps = overshootCorrections(closures, edgePoints).map((traversal) => ({
    traversal,
    startS: 0,
    previous: null,
  }));
  const secondsOf = (traversal: Traversal) => travelSeconds(costs, traversal);
  const legs =
    steps.length > 0 ? steps : searchForward(network, secondsOf, ownPositions, drivablePartWithin(closures, shapes));
  const starts = legs
    .map((lastLeg) => ({
      ...endOf(lastLeg.traversal),
      seconds: lastLeg.startS + secondsOf(lastLeg.traversal),
      lastLeg,
    }))
    .filter((start) => isOpenAt(closures, start));
  return { starts, legs };
}

function overshootCorrections(closures: Closures, edgePoints: EdgePoint[]): Traversal[] {
  const steps = edgePoints.flatMap((edgePoint) =>
    closedSpansOverlapping(closures, emptyTraversalAt(edgePoint))
      .flatMap((closedSpan) => boundariesOf(closures, edgePoint.edge, closedSpan))
      .map((boundary) => ({ edge: edgePoint.edge, fromM: edgePoint.alongM, toM: boundary.alongM })),
  );
  const limitM = Math.min(OVERSHOOT_M, ...steps.map((step) => lengthM(step) + TIE_M));
  return steps.filter((step) => lengthM(step) <= limitM);
}

function drivablePartWithin(closures: Closures, shapes: number[]) {
  const others = withoutShapes(closures, shapes);
  return (requested: Traversal): Traversal | null => {
    const traversal = upToClosure(others, requested);
    if (!traversal) return null;
    const open = subtract([spanOf(traversal)], closures.get(traversal.edge));
    const firstOpenM = traversal.fromM < traversal.toM ? open.at(0)?.fromM : open.at(-1)?.toM;
    return { ...traversal, toM: firstOpenM ?? traversal.toM };
  };
}
