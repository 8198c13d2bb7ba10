import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  create table incidents (
    id integer generated always as identity primary key,
    state text not null check (state in ('open', 'closed')),
    title text,
    type text references call_types (code),
    location geometry(Point, 4326) not null,
    address text,
    district text,
    description text,
    started_at timestamptz not null,
    closed_at timestamptz,
    check ((state = 'closed') = (closed_at is not null))
  );
  create index on incidents (id) where state = 'open';
  create index on incidents using gist (location);

  create table calls (
    id integer generated always as identity primary key,
    state text not null check (state in ('unprocessed', 'attached', 'dismissed')),
    received_at timestamptz not null,
    type text references call_types (code),
    location geometry(Point, 4326),
    address text,
    caller jsonb,
    description text,
    incident_id integer references incidents,
    dismiss_reason text references dismiss_reasons (code),
    check ((state = 'attached') = (incident_id is not null)),
    check ((state = 'dismissed') = (dismiss_reason is not null))
  );
  create index on calls (incident_id);
  create index on calls (id) where state = 'unprocessed';

  create table actions (
    id integer generated always as identity primary key,
    incident_id integer not null references incidents,
    kind text not null references action_kinds (code),
    priority text not null references priorities (code),
    state text not null check (state in ('pending', 'in-progress', 'finished', 'cancelled')),
    address_kind text references address_kinds (code),
    diagnosis text,
    raised_at timestamptz not null,
    ended_at timestamptz,
    result text references action_results (code),
    check ((state in ('finished', 'cancelled')) = (ended_at is not null)),
    check ((state = 'finished') = (result is not null))
  );
  create index on actions (incident_id);

  create table teams (
    id integer generated always as identity primary key,
    call_sign text not null,
    type text not null references team_types (code),
    department_id integer references departments,
    station_id integer references places,
    vehicle_id integer unique references vehicles,
    member_count integer check (member_count >= 0),
    leader_id integer references users,
    formed_at timestamptz not null,
    status text not null check (status in (
      'at-station', 'available', 'assigned', 'en-route', 'on-scene', 'transporting', 'at-hospital', 'out-of-service'
    )),
    status_at timestamptz not null,
    assignment_id integer,
    check ((status in ('at-station', 'available', 'out-of-service')) = (assignment_id is null))
  );
  create unique index teams_call_sign_key on teams (lower(call_sign));

  create table team_members (
    user_id integer primary key references users,
    team_id integer not null references teams
  );
  create index on team_members (team_id);

  create table assignments (
    id integer generated always as identity primary key,
    incident_id integer not null references incidents,
    action_id integer not null references actions,
    team_id integer not null references teams,
    assigned_at timestamptz not null,
    en_route_at timestamptz,
    on_scene_at timestamptz,
    transporting_at timestamptz,
    at_hospital_at timestamptz,
    ended_at timestamptz,
    constraint one_assignment_at_a_time exclude using gist (team_id with =, tstzrange(assigned_at, ended_at) with &&)
  );
  create index on assignments (incident_id);
  create index on assignments (action_id);

  alter table teams add foreign key (assignment_id) references assignments deferrable;
`);
