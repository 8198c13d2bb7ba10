import type { Id, Region } from "@gripboard/contract";
import type { Db } from "../../platform/database/sql.ts";
import { found } from "../../platform/refusal.ts";

const SHAPE = `case
  when geometry is not null then json_build_object('geometry', st_asgeojson(geometry)::json)
  when location is not null then json_build_object('location', st_asgeojson(location)::json, 'radiusM', radius_m)
  when division_id is not null then json_build_object('divisionId', division_id)
  else json_build_object('regionIds', array(select member_id from region_members where group_id = regions.id order by 1))
end as shape`;

export const selectRegions = (db: Db) =>
  db("regions").select<Region[]>(
    "id",
    "code",
    "name",
    db.raw(SHAPE),
    "label",
    "inMenu",
    "map",
    "levels",
    "strict",
    "parentRequired",
  );

export const getRegion = async (db: Db, id: Id): Promise<Region> =>
  found((await selectRegions(db).where({ id }))[0], "region");
