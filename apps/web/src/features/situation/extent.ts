import type { Outline } from "@gripboard/contract";
import { alertsInForce, currentPlumes, isRunning, verticesOf, type WholeIncident } from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import type { Focus } from "../map/Camera.tsx";

/** Only centres within this distance are framed, so that a shelter in the next town doesn't zoom the map far out. */
const NEAR_M = 1500;

/**
 * Frames the incident with its areas. The location is listed twice, because the camera doesn't zoom to a single point
 * that is already in view.
 */
export function extentOf(
  { id, location, areas, centres }: WholeIncident,
  parts: number[] = [],
  also: Outline[] = [],
): Focus {
  const nearby = centres
    .filter((centre) => isRunning(centre) && distanceM(centre.location.coordinates, location.coordinates) < NEAR_M)
    .map((centre) => centre.location);
  return {
    subject: String(id),
    parts,
    points: [location, location, ...nearby, ...Object.values(areas), ...also].flatMap(verticesOf),
  };
}

/** The plumes and the areas where the public is warned, for a map that nobody can move. */
export const warnedAndExposed = ({ plumeHistory, alerts }: WholeIncident, atMs: number): Outline[] =>
  [...currentPlumes(plumeHistory).flatMap(({ contours }) => contours), ...alertsInForce(alerts, atMs)].map(
    ({ geometry }) => geometry,
  );
