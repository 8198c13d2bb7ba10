import { sqlMigration } from "./sql-migration.ts";

/** What the servers on one database must agree on. */
export default sqlMigration(`
  create table chores (
    name text primary key,
    started_at timestamptz not null
  );

  -- The key is a hash, since people type their password as their name
  create table sign_in_attempts (
    key text primary key,
    count integer not null,
    ends_at timestamptz not null
  );
`);
