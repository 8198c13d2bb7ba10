import { sqlMigration } from "./sql-migration.ts";

/* These rows are soon erased. What belongs to a phone call or an incident is copied into the journal. */
export default sqlMigration(`
  create table held_fixes (
    id bigint generated always as identity primary key,
    caller_key text,
    imei text,
    fix jsonb not null,
    received_at timestamptz not null
  );
  create index on held_fixes (caller_key);
  create index on held_fixes (imei);
  create index on held_fixes (received_at);

  create table caller_links (
    id integer generated always as identity primary key,
    code text not null unique,
    url text not null,
    number text,
    caller_key text,
    call_id integer references calls,
    expires_at timestamptz not null,
    opened_at timestamptz,
    fix jsonb,
    photo_count integer not null default 0,
    sms text,
    sms_due_at timestamptz,
    problem jsonb
  );

  create table caller_photos (
    id integer generated always as identity primary key,
    link_id integer not null references caller_links on delete cascade,
    document_id integer not null unique references documents,
    format text not null,
    received_at timestamptz not null
  );
`);
