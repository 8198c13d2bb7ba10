import { sqlMigration } from "./sql-migration.ts";

const listColumns = (table: string) => `
    id integer generated always as identity primary key,
    code text not null unique,
    labels jsonb not null check (jsonb_exists(labels, 'en')),
    parent_code text references ${table} (code) deferrable,
    sort_order integer not null,
    active boolean not null default true`;

export default sqlMigration(`
  -- A site may have deleted a standard command team, so that column has no foreign key
  create table functions (${listColumns("functions")}, command_team text);
  create table qualifications (${listColumns("qualifications")});

  alter table team_types add stands_in_for text references team_types (code) deferrable;

  alter table users
    add phone text,
    add functions jsonb not null default '[]',
    add qualifications jsonb not null default '[]',
    add deputy_id integer references users on delete set null deferrable,
    add available boolean not null default true,
    add available_again_at timestamptz;
  create index on users (available_again_at) where available_again_at is not null;

  alter table teams
    add time_zone text,
    add duty_hours jsonb not null default '[]',
    add turn_out_seconds integer,
    add turn_out_hours jsonb not null default '[]',
    add least_crew integer check (least_crew > 0),
    add needed_qualifications jsonb not null default '[]',
    add available_count integer,
    add lacking_qualifications jsonb not null default '[]';

  create table on_call (
    id integer generated always as identity primary key,
    function_code text not null references functions (code),
    user_id integer not null references users,
    deputy_id integer references users,
    region_id integer references regions,
    starts_at timestamptz,
    ends_at timestamptz check (ends_at > starts_at)
  );
  create index on on_call (function_code, starts_at);
`);
