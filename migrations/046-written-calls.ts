import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  -- Identifies a call whatever time zone it was imported in
  alter table past_calls add as_written text;
  create index on past_calls (as_written);
`);
