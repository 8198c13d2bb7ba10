import { sqlMigration } from "./sql-migration.ts";

/* With these, a call's matches and a drive cost the same however much is going on elsewhere. */
export default sqlMigration(`
  create index calls_by_location on calls using gist (location);
  create index calls_by_phone on calls (right(regexp_replace(caller ->> 'phone', '[^0-9]', '', 'g'), 9));
  create index journal_routing_changes on journal (seq) where entity in ('drawing', 'settings');
`);
