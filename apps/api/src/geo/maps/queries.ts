import type { MapExtract } from "@gripboard/contract";
import { type Db, rowsOf } from "../../platform/database/sql.ts";

/** A condition for any table that holds part of a map. */
export const IN_SERVICE = "map_id in (select id from maps where in_service)";

export const listMaps = (db: Db): Promise<MapExtract[]> =>
  db("maps")
    .select("name", "bounds", "importedAt", "roads", "addresses", "places")
    .where({ inService: true })
    .orderBy("name");

const ROWS_PER_QUERY = 2000;

/** All of a table's rows in the maps in service, a few at a time, so that other queries get their turn. */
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
