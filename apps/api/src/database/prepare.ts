import type { Knex } from "knex";
import { EXTENSIONS, MIGRATIONS } from "../../../../migrations/index.ts";
import { seed } from "../../../../seeds/index.ts";
import { OperatorError } from "../operator-error.ts";
import type { Db } from "./sql.ts";

export const MIGRATION_NAMES = MIGRATIONS.map(({ name }) => name);

/** Brings the schema up to date, or up to the given migrations only. */
export async function migrate(db: Db, names: string[] = MIGRATION_NAMES): Promise<void> {
  for (const extension of EXTENSIONS) {
    await db.raw("create extension if not exists ??", extension).catch((error) => {
      throw new OperatorError(
        `The database can't provide ${extension}. Install it, and have a superuser run: CREATE EXTENSION ${extension}`,
        { cause: error },
      );
    });
  }
  const migrationSource: Knex.MigrationSource<(typeof MIGRATIONS)[number]> = {
    getMigrations: async () => MIGRATIONS.filter(({ name }) => names.includes(name)),
    getMigrationName: ({ name }) => name,
    getMigration: async (migration) => migration,
  };
  await db.migrate.latest({ migrationSource });
}

export async function prepareDatabase(db: Db): Promise<void> {
  await migrate(db);
  await db.seed.run({ seedSource: { getSeeds: async () => ["lookups"], getSeed: async () => ({ seed }) } });
}
