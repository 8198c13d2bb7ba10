import type { Id, Instant, LonLat, MovingPolygon, MovingRegion } from "@gripboard/contract";
import { type Db, rowsOf } from "../../platform/database/sql.ts";

type RegionSample = { observedAt: Instant; validTo: Instant; polygons: LonLat[][][] };

/** A moving polygon has one part and no gaps, so each further part, and each return after a gap, is a prism of its own. */
function prismsOf(samples: RegionSample[]): MovingPolygon[] {
  const prisms: MovingPolygon[] = [];
  const latestPrisms: MovingPolygon[] = [];
  for (const { observedAt, validTo, polygons } of samples) {
    for (const [part, rings] of polygons.entries()) {
      let prism = latestPrisms[part];
      if (prism?.datetimes.at(-1) === observedAt) {
        prism.coordinates.splice(-1, 1, rings);
      } else {
        prism = { type: "MovingPolygon", interpolation: "Step", datetimes: [observedAt], coordinates: [rings] };
        latestPrisms[part] = prism;
        prisms.push(prism);
      }
      prism.datetimes.push(validTo);
      prism.coordinates.push(rings);
    }
  }
  return prisms;
}

/** Returns a moving region for each kind of area and each level of each plume. Those still in force end at `now`. */
export async function movingRegionsOf(db: Db, incidentId: Id, now: Instant): Promise<MovingRegion[]> {
  const rows = await rowsOf<RegionSample & { kind: string; label: string | null; level: number | null }>(
    db,
    `select kind, label, level, observed_at, coalesce(valid_to, :now) as valid_to,
            st_asgeojson(st_forcepolygonccw(geometry))::json -> 'coordinates' as polygons
     from (
       select incident_id, kind, null as label, null as level, observed_at, valid_to, geometry from gis.incident_areas
       union all select incident_id, 'plume', label, level, observed_at, valid_to, geometry from gis.plumes
     ) samples
     where incident_id = :incidentId and observed_at < coalesce(valid_to, :now)
     order by kind, label, level, observed_at`,
    { incidentId, now },
  );
  const keyOf = ({ kind, label, level }: (typeof rows)[number]) => JSON.stringify({ incidentId, kind, label, level });
  return [...new Set(rows.map(keyOf))].map((key) => {
    const prisms = prismsOf(rows.filter((row) => keyOf(row) === key));
    const only = prisms.length === 1 ? prisms[0] : undefined;
    return {
      type: "Feature",
      properties: JSON.parse(key),
      temporalGeometry: only ?? { type: "MovingGeometryCollection", prisms },
    };
  });
}
