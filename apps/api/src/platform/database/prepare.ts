import type { Knex } from "knex";
import { EXTENSIONS, MIGRATIONS } from "../../../../../migrations/index.ts";
import { seed } from "../../../../../seeds/index.ts";
import { OperatorError } from "../operator-error.ts";
import { withAdvisoryLock } from "./locks.ts";
import { type Db, rowsOf } from "./sql.ts";

const INSUFFICIENT_PRIVILEGE = "42501";

export const MIGRATION_NAMES = MIGRATIONS.map(({ name }) => name);

/** Lists the applied migrations, which is none for a new database. Throws if a newer release has migrated it. */
export async function appliedMigrations(db: Db): Promise<string[]> {
  if (!(await db.schema.hasTable("knex_migrations"))) return [];
  const names: string[] = await db("knex_migrations").orderBy("id").pluck("name");
  if (names.every((name) => MIGRATION_NAMES.includes(name))) return names;
  throw new OperatorError(
    "This database is newer than this Gripboard, so upgrade the program or restore an older backup into a new database.",
  );
}

/** Brings the schema up to date, or up to the given migrations only. */
export async function migrate(db: Db, names: string[] = MIGRATION_NAMES): Promise<void> {
  await appliedMigrations(db);
  // SQL_ASCII is accepted too, because it stores UTF-8 bytes unchanged.
  const [badEncoding] = await rowsOf<{ name: string }>(
    db,
    "select name from current_setting('server_encoding') as name where name not in ('UTF8', 'SQL_ASCII')",
  );
  if (badEncoding)
    throw new OperatorError(`The database is in ${badEncoding.name}, so make a new one with the encoding UTF8.`);
  for (const extension of EXTENSIONS) {
    await db.raw("create extension if not exists ??", extension).catch((error) => {
      throw new OperatorError(
        `The database can't provide ${extension}, so install it there and have a superuser run CREATE EXTENSION ${extension}.`,
        { cause: error },
      );
    });
  }
  const migrationSource: Knex.MigrationSource<(typeof MIGRATIONS)[number]> = {
    getMigrations: async () => MIGRATIONS.filter(({ name }) => names.includes(name)),
    getMigrationName: ({ name }) => name,
    getMigration: async (migration) => migration,
  };
  await db.migrate.latest({ migrationSource }).catch((error) => {
    if (error.code !== INSUFFICIENT_PRIVILEGE) throw error;
    throw new OperatorError("The user in DATABASE_URL may not create tables, so make it the owner of the database.");
  });
}

export const prepareDatabase = (db: Db): Promise<void> =>
  withAdvisoryLock(db, "schema", async () => {
    await migrate(db);
    await db.seed.run({ seedSource: { getSeeds: async () => ["lookups"], getSeed: async () => ({ seed }) } });
  });
