import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  create table access_records (
    id bigint generated always as identity primary key,
    at timestamptz not null,
    kind text not null,
    -- No foreign key, so that a record neither waits for a user's row nor keeps the user from being deleted
    user_id integer,
    token text,
    address text,
    what text,
    incident_ids jsonb not null,
    call_ids jsonb not null,
    audiences jsonb not null,
    emergency_id integer
  );
  create index on access_records (at);
  create index on access_records (user_id, id);
  create index on access_records (kind, id);
  create index on access_records using gin (incident_ids jsonb_path_ops);
  create index on access_records using gin (call_ids jsonb_path_ops);

  alter table settings add access_days integer, add audience_days jsonb not null default '{}';
  alter table incidents add under_inquiry boolean not null default false;
`);
