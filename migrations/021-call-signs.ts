import { sqlMigration } from "./sql-migration.ts";

/* The index isn't unique, because stored teams may have call signs that differ only in spaces and hyphens. */
export default sqlMigration(`
  create index teams_by_plain_call_sign on teams (regexp_replace(lower(call_sign), '[[:space:]-]', '', 'g'))
    where disbanded_at is null;
`);
