import type { Division, Id, Outline } from "@gripboard/contract";
import { columns, type Db, rowsOf } from "../../platform/database/sql.ts";
import { found } from "../../platform/refusal.ts";

export type DivisionWithGeometry = Division & { geometry: Outline | null };

export const selectDivisions = (db: Db) =>
  db("divisions").select<Division[]>("id", "code", "name", "parentId", db.raw("geometry is not null as has_boundary"));

export async function getDivision(db: Db, id: Id): Promise<DivisionWithGeometry> {
  const [division] = await selectDivisions(db)
    .select<DivisionWithGeometry[]>(columns(db, ["geometry"]))
    .where({ id });
  return found(division, "division");
}

/** Returns the ids of a division and all its ancestors. */
export async function selfAndAncestorIds(db: Db, id: Id): Promise<Id[]> {
  const rows = await rowsOf<{ id: Id }>(
    db,
    `with recursive line as (
       select id, parent_id from divisions where id = :id
       union select divisions.id, divisions.parent_id from divisions join line on divisions.id = line.parent_id
     ) select id from line`,
    { id },
  );
  return rows.map((row) => row.id);
}
