import { type Db, rowsOf } from "../database/sql.ts";

/* A staged table lies beside `NAME_before`, its copy from the start. The difference between them is what has changed. */

/** The names are PostgreSQL's own, and quoted where they need it, so they can be written into SQL. */
export type Table = {
  name: string;
  columns: string[];
  key: string[];
  /** The columns that are unique and may be null, such as a team's vehicle. */
  exclusive: string[];
  identity: { column: string; sequence: string } | null;
};

export const describeTables = (db: Db, names: string[]): Promise<Table[]> =>
  rowsOf<Table>(
    db,
    `select name, described.* from unnest(:names::text[]) with ordinality as wanted (name, place), lateral (
       select
         json_agg(quote_ident(attname) order by attnum) as columns,
         json_agg(quote_ident(attname)) filter (where is_key) as key,
         coalesce(json_agg(quote_ident(attname)) filter (where is_unique and not attnotnull), '[]') as exclusive,
         json_agg(json_build_object('column', attname, 'sequence', pg_get_serial_sequence(name, attname)))
           filter (where attidentity <> '') -> 0 as identity
       from pg_attribute, lateral (
         select bool_or(indisprimary) as is_key, bool_or(indisunique) as is_unique
         from pg_index where indrelid = attrelid and attnum = any(indkey)
       ) indexes
       where attrelid = name::regclass and attnum > 0 and not attisdropped
     ) described order by place`,
    { names },
  );

const sameRow = ({ key }: Table, one: string, other: string) =>
  key.map((column) => `${one}.${column} = ${other}.${column}`).join(" and ");

/** Leaves only the rows that were added, changed or removed, so that applying them costs no more than those do. */
export async function dropUnchanged(db: Db, schema: string, table: Table): Promise<void> {
  await db.raw(
    `with same as (
       delete from ${schema}.${table.name} staged using ${schema}.${table.name}_before original
       where ${sameRow(table, "staged", "original")} and staged::text = original::text
       returning ${table.key.map((column) => `staged.${column}`)}
     )
     delete from ${schema}.${table.name}_before original using same where ${sameRow(table, "original", "same")}`,
  );
  await db.raw(`analyze ${schema}.${table.name}, ${schema}.${table.name}_before`);
}

/** Only the columns that the import changed are written, so that a team keeps a status that it has reported meanwhile. */
function updateSql(schema: string, table: Table, columns: string[], newValueOf: (column: string) => string): string {
  const assignments = columns.map(
    (column) =>
      `${column} = case when staged.${column}::text is distinct from original.${column}::text then ${newValueOf(column)} else live.${column} end`,
  );
  return `update ${table.name} live set ${assignments}
    from ${schema}.${table.name} staged join ${schema}.${table.name}_before original on ${sameRow(table, "staged", "original")}
    where ${sameRow(table, "live", "staged")}`;
}

export async function applyChanges(db: Db, schema: string, tables: Table[]): Promise<void> {
  await db.raw("set constraints all deferred");
  for (const table of tables.toReversed()) {
    await db.raw(
      `delete from ${table.name} live using ${schema}.${table.name}_before original where ${sameRow(table, "live", "original")}
       and not exists (select from ${schema}.${table.name} staged where ${sameRow(table, "staged", "original")})`,
    );
  }
  for (const table of tables) {
    const values = table.columns.filter((column) => !table.key.includes(column));
    // A unique value that passes from one row to another must be given up first.
    if (table.exclusive.length > 0) await db.raw(updateSql(schema, table, table.exclusive, () => "null"));
    if (values.length > 0) await db.raw(updateSql(schema, table, values, (column) => `staged.${column}`));
    await db.raw(
      `insert into ${table.name} (${table.columns}) overriding system value select * from ${schema}.${table.name} staged
       where not exists (select from ${schema}.${table.name}_before original where ${sameRow(table, "staged", "original")})`,
    );
  }
}
