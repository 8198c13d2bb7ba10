import { type AreaFilter, ringsOf } from "@gripboard/contract";
import { circleZone, polygonZone, type Zone } from "@gripboard/temporal";
import { getSurvivor } from "../../dispatch/incidents/queries.ts";
import { checkShape } from "../../geo/outlines/repair.ts";
import type { Db } from "../../platform/database/sql.ts";

export async function zoneOf(db: Db, area: AreaFilter): Promise<Zone> {
  if ("geometry" in area) return polygonZone(ringsOf((await checkShape(db, area.geometry)).geometry));
  const { location } = "location" in area ? area : await getSurvivor(db, area.incidentId);
  return circleZone(location.coordinates, area.radiusM);
}
