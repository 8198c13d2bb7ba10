import type { Knex } from "knex";

/** A migration written in SQL. Statements run one by one, since the embedded database takes no scripts. */
export function sqlMigration(script: string): Knex.Migration & { tables: string[] } {
  return {
    tables: script.match(/(?<=create table )\w+/g) ?? [],
    async up(knex) {
      for (const statement of script.split(/;$/m)) {
        if (statement.trim()) await knex.raw(statement);
      }
    },
    down: () => Promise.reject(new Error("A migration is never undone. Restore a backup instead.")),
  };
}
