import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  create table paging (
    id integer primary key check (id = 1),
    settings jsonb not null,
    site_url text,
    link_key text not null,
    vapid_keys jsonb
  );

  create table channels (
    id integer generated always as identity primary key,
    user_id integer not null references users on delete cascade,
    kind text not null,
    address text not null,
    keys jsonb,
    name text,
    language text not null
  );
  create index on channels (user_id);

  create table pages (
    id integer generated always as identity primary key,
    incident_id integer,
    user_id integer not null references users,
    name text not null,
    reason text not null,
    team_id integer,
    assignment_id integer references assignments,
    convening_id integer references convenings,
    message_id integer references messages,
    function_code text,
    deputy_id integer,
    replaces_id integer references pages deferrable,
    started_at timestamptz not null,
    sent_at timestamptz,
    channels jsonb not null,
    received_at timestamptz,
    seen_at timestamptz,
    answered_at timestamptz,
    answer text,
    arrives_at timestamptz,
    escalated_at timestamptz,
    ended_at timestamptz
  );
  create index on pages (incident_id);
  create index on pages (assignment_id) where assignment_id is not null;
  create index on pages (user_id) where ended_at is null;
  create index on pages (user_id, started_at) where reason = 'test';

  -- The outbox: one row for each channel of each page
  create table page_deliveries (
    id integer generated always as identity primary key,
    page_id integer not null references pages,
    step integer not null,
    kind text not null,
    address text not null,
    keys jsonb,
    language text not null,
    state text not null default 'waiting',
    tries integer not null default 0,
    due_at timestamptz not null,
    stale_at timestamptz not null,
    -- Set at the first try. The next step waits until then, unless this one has a problem
    wait_until timestamptz,
    -- By the database's clock. Until then one server is sending it
    claimed_until timestamptz,
    tried_at timestamptz,
    problem jsonb
  );
  create index on page_deliveries (page_id);
  create index on page_deliveries (due_at) where state = 'waiting';
`);
