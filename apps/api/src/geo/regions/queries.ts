import type { Id, Region } from "@gripboard/contract";
import type { Db } from "../../platform/database/sql.ts";
import { found } from "../../platform/refusal.ts";

const shapeSql = (border: string) => `case
  when geometry is not null then json_build_object('geometry', st_asgeojson(${border})::json)
  when location is not null then json_build_object('location', st_asgeojson(location)::json, 'radiusM', radius_m)
  when division_id is not null then json_build_object('divisionId', division_id)
  else json_build_object('regionIds', array(select member_id from region_members where group_id = regions.id order by 1))
end as shape`;

/** With `boxes`, each border is replaced by the box around it. */
export const selectRegions = (db: Db, borders: "whole" | "boxes" = "whole") =>
  db("regions").select<Region[]>(
    "id",
    "code",
    "name",
    db.raw(shapeSql(borders === "boxes" ? "st_envelope(geometry)" : "geometry")),
    "label",
    "inMenu",
    "map",
    "levels",
    "strict",
    "parentRequired",
  );

export const getRegion = async (db: Db, id: Id): Promise<Region> =>
  found((await selectRegions(db).where({ id }))[0], "region");
