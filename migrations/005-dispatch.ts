import { sqlMigration } from "./sql-migration.ts";

const FACTS = `description text,
    hazards text,
    extra text,
    vehicles jsonb not null,
    people_count integer check (people_count >= 0),
    people jsonb not null`;

export default sqlMigration(`
  create table incidents (
    id integer generated always as identity primary key,
    state text not null check (state in ('open', 'closed', 'merged')),
    title text,
    type text references call_types (code),
    location geometry(Point, 4326) not null,
    address text,
    district text,
    scale text references scales (code),
    grip_level integer not null references grip_levels (level),
    disaster_type text references disaster_types (code),
    escalation_risk text,
    particulars jsonb not null,
    ${FACTS},
    started_at timestamptz not null,
    closed_at timestamptz,
    merged_into_id integer references incidents deferrable check (merged_into_id <> id),
    check ((state = 'open') = (closed_at is null)),
    check ((state = 'merged') = (merged_into_id is not null))
  );
  create index on incidents (merged_into_id) where merged_into_id is not null;
  create index on incidents (id) where state = 'open';
  create index on incidents using gist (location);
  create index on incidents using gist (tstzrange(started_at, closed_at, '[]'));

  -- Each association stands here twice, once from either side
  create table associations (
    incident_id integer references incidents,
    other_id integer references incidents check (other_id <> incident_id),
    primary key (incident_id, other_id)
  );

  create table calls (
    id integer generated always as identity primary key,
    state text not null check (state in ('unprocessed', 'attached', 'dismissed')),
    received_at timestamptz not null,
    type text references call_types (code),
    location geometry(Point, 4326),
    address text,
    originator text references originators (code),
    source_system text,
    source_id text,
    taken_by_id integer references users,
    taken_by text,
    caller jsonb,
    ${FACTS},
    incident_id integer references incidents,
    dismiss_reason text references dismiss_reasons (code),
    check ((state = 'attached') = (incident_id is not null)),
    check ((state = 'dismissed') = (dismiss_reason is not null))
  );
  create index on calls (incident_id);
  create index on calls (id) where state = 'unprocessed';
  create unique index on calls (coalesce(source_system, ''), source_id) where source_id is not null;
  create index on calls (received_at);

  create table actions (
    id integer generated always as identity primary key,
    incident_id integer not null references incidents,
    kind text not null references action_kinds (code),
    priority text not null references priorities (code),
    state text not null check (state in ('pending', 'in-progress', 'finished', 'cancelled')),
    address_kind text references address_kinds (code),
    diagnosis text,
    needs jsonb not null,
    raised_at timestamptz not null,
    planned_at timestamptz,
    ended_at timestamptz,
    result text references action_results (code),
    check ((state in ('finished', 'cancelled')) = (ended_at is not null)),
    check ((state = 'finished') = (result is not null))
  );
  create index on actions (incident_id);
  create index on actions (raised_at);

  create table reports (
    id integer generated always as identity primary key,
    incident_id integer not null references incidents,
    action_id integer not null references actions,
    reported_at timestamptz not null,
    text text not null
  );
  create index on reports (incident_id);

  create table teams (
    id integer generated always as identity primary key,
    call_sign text not null,
    type text not null references team_types (code),
    department_id integer references departments,
    station_id integer references places,
    standby_station_id integer references places,
    vehicle_id integer references vehicles,
    member_count integer check (member_count >= 0),
    leader_id integer references users,
    formed_at timestamptz not null,
    disbanded_at timestamptz check (disbanded_at >= formed_at),
    status text not null check (status in (
      'at-station', 'available', 'assigned', 'en-route', 'on-scene', 'transporting', 'at-hospital', 'out-of-service'
    )),
    status_at timestamptz not null,
    assignment_id integer,
    check ((status in ('at-station', 'available', 'out-of-service')) = (assignment_id is null))
  );
  create unique index teams_call_sign_key on teams (lower(call_sign)) where disbanded_at is null;
  create unique index on teams (vehicle_id) where disbanded_at is null;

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
    call_sign text not null,
    origin geometry(Point, 4326),
    turn_out_seconds integer not null,
    hospital_id integer references places,
    assigned_at timestamptz not null,
    en_route_at timestamptz,
    on_scene_at timestamptz,
    transporting_at timestamptz,
    at_hospital_at timestamptz,
    ended_at timestamptz,
    -- Deferred, since an assignment that is entered afterwards is made and ended in two steps
    constraint one_assignment_at_a_time
      exclude using gist (team_id with =, tstzrange(assigned_at, ended_at) with &&) deferrable initially deferred
  );
  create index on assignments (incident_id);
  create index on assignments (action_id);
  create index on assignments (hospital_id) where hospital_id is not null;

  alter table teams add foreign key (assignment_id) references assignments deferrable;
`);
