import { isRunning, verticesOf, type WholeIncident } from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import type { Focus } from "../map/Camera.tsx";

/** A shelter in the next town must not shrink the scene to a dot. */
const NEAR_M = 1500;

/** The incident with its areas. The scene stands twice, since the camera leaves a lone point that is in view alone. */
export function extentOf({ id, location, areas, centres }: WholeIncident, parts: number[] = []): Focus {
  const nearby = centres
    .filter((centre) => isRunning(centre) && distanceM(centre.location.coordinates, location.coordinates) < NEAR_M)
    .map((centre) => centre.location);
  return {
    subject: String(id),
    parts,
    points: [location, location, ...nearby, ...Object.values(areas)].flatMap(verticesOf),
  };
}
