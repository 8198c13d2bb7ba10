import { type AreaFilter, ringsOf } from "@gripboard/contract";
import { circleZone, polygonZone, type Zone } from "@gripboard/temporal";
import { getSurvivor } from "../../dispatch/incidents/queries.ts";
import { checkShape } from "../../geo/outlines/repair.ts";
import type { Db } from "../../platform/database/sql.ts";

export async function zoneOf(db: Db, where: AreaFilter): Promise<Zone> {
  if ("geometry" in where) return polygonZone(ringsOf((await checkShape(db, where.geometry)).geometry));
  const { location } = "location" in where ? where : await getSurvivor(db, where.incidentId);
  return circleZone(location.coordinates, where.radiusM);
}
