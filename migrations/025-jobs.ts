import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  create table jobs (
    id integer generated always as identity primary key,
    kind text not null,
    -- Not jsonb, which refuses some of the characters that a file's warnings may quote
    input json not null,
    result json,
    problem json,
    state text not null default 'receiving'
      check (state in ('receiving', 'waiting', 'running', 'done', 'failed', 'cancelled')),
    exclusive_key text,
    progress real not null default 0,
    attempts integer not null default 0,
    took_effect boolean not null default false,
    user_id integer not null references users,
    created_at timestamptz not null,
    ended_at timestamptz,
    heartbeat_at timestamptz not null default now(),
    check ((ended_at is null) = (state in ('receiving', 'waiting', 'running')))
  );
  create index jobs_not_ended on jobs (id) where ended_at is null;
  create unique index jobs_one_at_a_time on jobs (exclusive_key) where ended_at is null;

  create table job_chunks (
    job_id integer not null references jobs on delete cascade,
    position integer not null,
    content bytea not null,
    primary key (job_id, position)
  );
  alter table job_chunks alter content set storage external;
`);
