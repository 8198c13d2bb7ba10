/* Where a drive ends and where it starts. The nearest road can be a tunnel beneath, or the motorway behind the house. */

import type { LonLat, Settings } from "@gripboard/contract";
import { cosineBetween } from "@gripboard/temporal";
import { at } from "../graph/column.ts";
import { nameIdOf } from "../graph/edge-details.ts";
import { classOf, hasDetails, isFencedOff, structureOf } from "../graph/edge-kinds.ts";
import type { Projection } from "../graph/edge-segments.ts";
import type { RoadGraph } from "../graph/graph.ts";
import { backwardArc, forwardArc } from "../graph/network.ts";
import { type Penalty, snapAmong } from "../graph/snap.ts";
import { type EdgePoint, headingAt, linksFrom, linksTo } from "../graph/traversal.ts";

export type Motion = { headingDeg: number; speedMPerS: number };

/** `facing` is 1 for a team that is driving towards the edge's last point, and -1 the other way. */
export type StartPoint = EdgePoint & { facing?: number };

/** A scene this near to the middle of such a road is on it. A house is only on one if it is right on top. */
const ON_ROAD_M = { fencedOff: 15, bridge: 8, tunnel: 3, ferry: 3, house: 2 };

/* How many metres further away a road counts than it is. */
const OUT_OF_REACH_M = 200;
const BRIDGE_M = 40;
const OTHER_STREET_M = 100;
const OTHER_LANE_M = 25;
const WRONG_DIRECTION_M = 60;
const TOO_FAST_M = 30;
const MOVING_IN_TUNNEL_M = 10;

/** A road runs a team's way if the cosine between the two is at least this, which allows 60°. */
const MIN_COSINE = 0.5;

/** Nobody drives a road at more than this many times its class's mean speed. */
const MAX_SPEED_FACTOR = 2;

/** Whether a crew can get off a road to something beside it. */
export const isOpenToSide = (graph: RoadGraph, edge: number): boolean =>
  !hasDetails(graph, edge) ||
  !(isFencedOff(graph, edge) || ["tunnel", "ferry"].includes(structureOf(graph, edge) ?? ""));

export const canBeReached = (graph: RoadGraph, point: EdgePoint): boolean =>
  linksTo(graph, point).some(({ junction }) => at(graph.canBeReached, junction));

export const canBeLeft = (graph: RoadGraph, point: EdgePoint): boolean =>
  linksFrom(graph, point).some(({ junction }) => at(graph.canBeLeft, junction));

function stopPenalty(graph: RoadGraph, streetId: number, { edge, offsetM }: Projection): number {
  const structure = structureOf(graph, edge);
  const nameId = at(graph.edges.nameId, edge);
  const isOwnStreet = streetId !== 0 && nameId === streetId;
  const isOn = (withinM: number) => offsetM <= (streetId ? ON_ROAD_M.house : withinM);
  if (structure === "tunnel") return isOn(ON_ROAD_M.tunnel) && !streetId ? 0 : OUT_OF_REACH_M;
  // At the quay a team is on the road, and still has to wait.
  if (structure === "ferry") return isOn(ON_ROAD_M.ferry) ? ON_ROAD_M.ferry : OUT_OF_REACH_M;
  if (isFencedOff(graph, edge) && !isOwnStreet) return isOn(ON_ROAD_M.fencedOff) ? 0 : OUT_OF_REACH_M;
  const bridgeM = structure === "bridge" && !isOn(ON_ROAD_M.bridge) ? BRIDGE_M : 0;
  if (!streetId || isOwnStreet) return bridgeM;
  // A lane without a name is often the way to the house.
  return (
    bridgeM + (nameId === 0 && ["service", "track"].includes(classOf(graph, edge)) ? OTHER_LANE_M : OTHER_STREET_M)
  );
}

const cosineOf = (graph: RoadGraph, point: EdgePoint, { headingDeg }: Motion) =>
  cosineBetween(headingAt(graph, point), headingDeg);

function movingPenalty(graph: RoadGraph, { speedsKmPerH }: Settings, motion: Motion, point: Projection): number {
  const { edge } = point;
  const cosine = cosineOf(graph, point, motion);
  const runsItsWay =
    Math.abs(cosine) >= MIN_COSINE && at(graph.arcs.isAllowed, cosine > 0 ? forwardArc(edge) : backwardArc(edge));
  const isTooFast = motion.speedMPerS * 3.6 > MAX_SPEED_FACTOR * speedsKmPerH[classOf(graph, edge)];
  return (
    (runsItsWay ? 0 : WRONG_DIRECTION_M) +
    (isTooFast ? TOO_FAST_M : 0) +
    (structureOf(graph, edge) === "tunnel" ? MOVING_IN_TUNNEL_M : 0)
  );
}

/** On a map without details, the nearest connected road is taken. */
function snapTo(
  graph: RoadGraph,
  position: LonLat,
  settings: Settings,
  penaltyOf: Penalty,
  accepts?: (point: EdgePoint) => boolean,
) {
  return snapAmong(graph, [...graph.connectedEdges, ...graph.otherEdges], position, settings.snapDistanceM, (point) => {
    const isConnected = at(graph.isConnected, point.edge) === 1;
    if (!hasDetails(graph, point.edge)) return isConnected ? 0 : Infinity;
    return isConnected || (accepts?.(point) ?? true) ? penaltyOf(point) : Infinity;
  });
}

/** Where a crew stops for a scene. `street` is that of the house at the scene, if there is one. */
export function stopsAt(
  graph: RoadGraph,
  position: LonLat,
  settings: Settings,
  street?: string | null,
  accepts?: (point: EdgePoint) => boolean,
): Projection[] {
  const streetId = street ? nameIdOf(street) : 0;
  return snapTo(graph, position, settings, (point) => stopPenalty(graph, streetId, point), accepts);
}

/** The road that a team is on. One that stands still is where a crew could have stopped. */
export function startsAt(
  graph: RoadGraph,
  position: LonLat,
  settings: Settings,
  motion?: Motion | null,
  accepts?: (point: EdgePoint) => boolean,
): StartPoint[] {
  if (!motion) return stopsAt(graph, position, settings, null, accepts);
  return snapTo(graph, position, settings, (point) => movingPenalty(graph, settings, motion, point), accepts).map(
    (point) => {
      const cosine = cosineOf(graph, point, motion);
      return hasDetails(graph, point.edge) && Math.abs(cosine) >= MIN_COSINE
        ? { ...point, facing: Math.sign(cosine) }
        : point;
    },
  );
}
