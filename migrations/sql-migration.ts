import type { Knex } from "knex";

/** A migration written in SQL. Statements run one by one, since the embedded database takes no scripts. */
export function sqlMigration(script: string): Knex.Migration {
  const tables = [...script.matchAll(/create table (\w+)/g)].map(([, name]) => name);
  return {
    async up(knex) {
      for (const statement of script.split(/;$/m)) {
        if (statement.trim()) await knex.raw(statement);
      }
    },
    async down(knex) {
      await knex.raw(`drop table ${tables.join(", ")}`);
    },
  };
}
