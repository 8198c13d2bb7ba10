import type { MapExtract } from "@gripboard/contract";
import { type Db, rowsOf } from "../../platform/database/sql.ts";

/** An SQL condition that limits a map table to the maps in service. */
export const IN_SERVICE = "map_id in (select id from maps where in_service)";

export const listMaps = (db: Db): Promise<MapExtract[]> =>
  db("maps")
    .select("name", "bounds", "importedAt", "roads", "addresses", "places", db.raw("not has_details as outdated"))
    .where({ inService: true })
    .orderBy("name");

const ROWS_PER_QUERY = 2000;

/** Reads a table's rows for the maps in service in batches, so that other queries can run in between. */
export async function* inBatches<Row>(db: Db, table: string, columns: string): AsyncGenerator<Row[]> {
  for (let after: number | undefined = 0; after !== undefined; ) {
    const rows: (Row & { id: number })[] = await rowsOf(
      db,
      `select id, ${columns} from ${table} where id > :after and ${IN_SERVICE} order by id limit ${ROWS_PER_QUERY}`,
      { after },
    );
    yield rows;
    after = rows.at(-1)?.id;
  }
}
