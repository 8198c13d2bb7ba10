import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  -- No foreign key to the journal: a seal that outlives its entry shows that the entry was removed
  create table journal_seals (
    seq bigint primary key,
    previous_seq bigint not null,
    hash text not null,
    salts jsonb,
    erased jsonb
  );
`);
