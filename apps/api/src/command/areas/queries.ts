import type { AreaContents, Outline } from "@gripboard/contract";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import { found } from "../../platform/refusal.ts";

/** The outline must have passed `checkShape`. An address that lies in two overlapping maps counts once. */
export async function contentsOf(db: Db, outline: Outline): Promise<AreaContents> {
  const [contents] = await rowsOf<AreaContents>(
    db,
    `select
       round(st_area(shape::geography))::float8 as "areaM2",
       (select count(distinct (street, house_number, postcode, city))::integer
        from addresses join maps on maps.id = map_id where in_service and st_intersects(shape, location)) as addresses,
       (select coalesce(json_agg(json_build_object(
          'id', places.id, 'name', name, 'type', type, 'concern', concern, 'location', st_asgeojson(location)::json
        ) order by concern desc, name, places.id), '[]')
        from places join place_types on code = type
        where concern is not null and not removed and st_intersects(shape, location)) as places,
       (select coalesce(json_agg(json_build_object('id', id, 'callSign', call_sign) order by call_sign), '[]')
        from teams join current_positions on team_id = id
        where disbanded_at is null and st_intersects(shape, location)) as teams
     from (select st_geomfromgeojson(:outline::text) as shape) asked`,
    { outline: JSON.stringify(outline) },
  );
  return found(contents, "area");
}
