import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  create table webhooks (
    id integer generated always as identity primary key,
    url text not null,
    events jsonb not null,
    role text not null,
    active boolean not null,
    secret text not null,
    -- The journal is its outbox, and it has dealt with the entries up to this one
    done_seq bigint not null,
    failures integer not null default 0,
    retry_at timestamptz,
    worked_at timestamptz,
    problem jsonb,
    claimed_by text,
    claimed_until timestamptz
  );

  create table webhook_deliveries (
    id bigint generated always as identity primary key,
    webhook_id integer not null references webhooks on delete cascade,
    message_id text not null,
    type text not null,
    tried_at timestamptz not null,
    problem jsonb
  );
  create index on webhook_deliveries (webhook_id, id);
`);
