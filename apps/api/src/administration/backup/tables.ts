import { OWN_TABLES } from "../../../../../migrations/index.ts";
import { type Db, rowsOf } from "../../platform/database/sql.ts";

/** Lists Gripboard's tables, each after the tables that it refers to. Deferrable foreign keys are ignored. */
export async function tablesInOrder(db: Db): Promise<string[]> {
  const tables = await rowsOf<{ name: string; parents: string[] }>(
    db,
    `select relname::text as name, array(
       select parent.relname::text from pg_constraint join pg_class parent on parent.oid = confrelid
       where conrelid = own.oid and contype = 'f' and not condeferrable
     ) as parents
     from pg_class own
     where relnamespace = current_schema()::regnamespace and relname::text = any(:names) order by relname`,
    { names: OWN_TABLES },
  );
  const ordered = new Set<string>();
  function add(name: string): void {
    for (const parent of tables.find((table) => table.name === name)?.parents ?? []) add(parent);
    ordered.add(name);
  }
  for (const { name } of tables) add(name);
  return [...ordered];
}
