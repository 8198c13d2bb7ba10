import type { Box, Id, MapExtract } from "@gripboard/contract";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import type { ImportJob } from "../../platform/imports/job.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { found } from "../../platform/refusal.ts";
import { deletePlacesOfNoMap, syncPlacesFromMap } from "../places/commands.ts";

/** A few OpenStreetMap ways reach far beyond an extract, so the bounds leave out the outermost 1% on each side. */
export async function boundsOf(db: Db, mapId: Id): Promise<Box | undefined> {
  const [row] = await rowsOf<{ bounds: Box }>(
    db,
    `select array[
       percentile_disc(0.01) within group (order by st_xmin(shape)),
       percentile_disc(0.01) within group (order by st_ymin(shape)),
       percentile_disc(0.99) within group (order by st_xmax(shape)),
       percentile_disc(0.99) within group (order by st_ymax(shape))
     ] as bounds
     from (
       select 1 as preference, geometry as shape from roads where map_id = :mapId
       union all select 2, geometry from map_shapes where map_id = :mapId
       union all select 3, location from addresses where map_id = :mapId
       union all select 4, location from map_places where map_id = :mapId
     ) parts
     group by preference order by preference limit 1`,
    { mapId },
  );
  return row?.bounds;
}

/** Replaces the map of the same name with a finished import. Only its journal entry needs the lock. */
export function putInService(
  finish: ImportJob["finish"],
  id: Id,
  extract: Omit<MapExtract, "importedAt" | "outdated">,
): Promise<void> {
  async function prepare(db: Db): Promise<void> {
    await db("maps").where({ name: extract.name }).update({ inService: false });
    await db("maps")
      .where({ id })
      .update({ ...extract, importedAt: db.fn.now(), inService: true, hasDetails: true });
    await syncPlacesFromMap(db, id);
  }
  async function command(tx: Tx): Promise<void> {
    await tx.db("maps").where({ id }).update({ importedAt: tx.now });
    await tx.audit("map.imported", id, extract);
  }
  return finish(command, prepare);
}

/** The rows of the map are deleted afterwards, since that can take minutes. */
export async function removeMap(tx: Tx, name: string): Promise<{ id: Id }> {
  const [map] = await tx.db("maps").where({ name, inService: true }).update({ inService: false }, "id");
  const { id } = found(map, "map");
  await deletePlacesOfNoMap(tx.db);
  await tx.audit("map.removed", id, { name });
  return { id };
}
