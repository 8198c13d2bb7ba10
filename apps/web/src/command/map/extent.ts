import { verticesOf, type WholeIncident } from "@gripboard/contract";
import type { Focus } from "../../map/Camera.tsx";

/** The incident with its areas. The scene stands twice, since the camera leaves a lone point that is in view alone. */
export const extentOf = ({ id, location, areas }: WholeIncident, parts: number[] = []): Focus => ({
  subject: String(id),
  parts,
  points: [location, location, ...Object.values(areas)].flatMap(verticesOf),
});
