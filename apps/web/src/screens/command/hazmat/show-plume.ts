import type { Plume } from "@gripboard/contract";
import { showOnMap } from "../state/tools.ts";

export function showPlume({ contours: [widest], prediction }: Plume): void {
  if (widest) showOnMap(prediction ?? widest.geometry);
}
