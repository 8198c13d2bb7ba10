import type { Entities, EntityName, Id } from "@gripboard/contract";
import type { Db } from "../database/sql.ts";
import { present, type Reader } from "./privacy.ts";
import { getEntity } from "./tables.ts";

/** One entity as it is now, in the shape that leaves the API. */
export async function show<Name extends EntityName>(
  db: Db,
  name: Name,
  id: Id,
  reader: Reader,
): Promise<Entities[Name]> {
  return present(name, await getEntity(db, name, id), reader);
}
