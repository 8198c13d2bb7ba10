import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  create table phone_calls (
    id integer generated always as identity primary key,
    phone_call_id text not null,
    state text not null,
    number text,
    desk text,
    fix jsonb,
    started_at timestamptz not null,
    rang_at timestamptz,
    answered_at timestamptz,
    hung_up_at timestamptz,
    done_at timestamptz,
    close_reason text references dismiss_reasons (code)
  );
  create index on phone_calls (phone_call_id);
  create index on phone_calls (right(regexp_replace(number, '[^0-9]', '', 'g'), 9));
  create index on phone_calls (started_at);
  create index on phone_calls (id) where done_at is null;

  create table inlets (name text primary key, worked_at timestamptz, failed_at timestamptz, reason jsonb);
`);
