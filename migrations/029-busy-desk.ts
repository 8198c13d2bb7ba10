import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  create table surges (
    id integer generated always as identity primary key,
    name text not null,
    call_types jsonb not null,
    geometry geometry(Geometry, 4326),
    wait_seconds integer not null,
    started_at timestamptz not null,
    ended_at timestamptz check (ended_at >= started_at)
  );

  create table rounds (
    id integer generated always as identity primary key,
    team_id integer not null references teams,
    action_ids jsonb not null,
    started_at timestamptz not null,
    ended_at timestamptz check (ended_at >= started_at)
  );
  create unique index on rounds (team_id) where ended_at is null;

  -- A note outlives its region, so that column has no foreign key
  create table room_notes (
    id integer generated always as identity primary key,
    region_id integer,
    author text,
    observed_at timestamptz not null,
    text text not null,
    remind_at timestamptz,
    done_at timestamptz,
    done_by text,
    handover jsonb
  );
  create index on room_notes (id) where done_at is null;

  alter table incidents
    add rough_radius_m integer check (rough_radius_m > 0),
    add surge_id integer references surges,
    add dispatcher_id integer references users,
    add dispatcher text;
  create index on incidents (surge_id) where surge_id is not null;
  create index on incidents (id) where state = 'open' and rough_radius_m is not null;

  alter table actions
    add destination jsonb,
    add appointment_at timestamptz,
    add held_at timestamptz,
    add held_until timestamptz,
    add hold_reason text,
    add former_kind text references action_kinds (code),
    add check ((destination is null) = (appointment_at is null));

  alter table assignments add was_diverted boolean not null default false;
`);
