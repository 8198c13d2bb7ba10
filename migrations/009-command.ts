import { periods, samples } from "./incident-tables.ts";
import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  ${samples(
    "classifications",
    `grip_level integer references grip_levels (level),
    disaster_type text references disaster_types (code),
    reason text not null,
    check (num_nonnulls(grip_level, disaster_type) = 1)`,
  )}

  ${periods(
    "convenings",
    `team text not null references command_teams (code),
    due_at timestamptz not null,
    convened_at timestamptz check (convened_at >= started_at)`,
  )}

  ${samples(
    "counts",
    `kind text not null references count_kinds (code),
    value integer check (value >= 0),
    source text`,
  )}

  ${samples(
    "areas",
    `kind text not null check (kind in ('affected', 'threatened', 'to-clear', 'fenced')),
    geometry geometry(Geometry, 4326) check (st_dimension(geometry) = 2 and st_isvalid(geometry)),
    withdrawn boolean not null check (geometry is null or not withdrawn),
    expected_from timestamptz,
    expected_to timestamptz check (expected_to > expected_from)`,
  )}

  ${periods(
    "incident_processes",
    `code text not null references processes (code),
    -- Deferred, since a period that is entered afterwards is started and ended in two steps
    constraint one_run_at_a_time
      exclude using gist (incident_id with =, code with =, tstzrange(started_at, ended_at) with &&)
      deferrable initially deferred`,
  )}

  create table process_departments (
    process_id integer references incident_processes,
    department_id integer references departments,
    primary key (process_id, department_id)
  );

  create table documents (
    id integer generated always as identity primary key,
    name text not null,
    content bytea not null
  );

  ${periods(
    "links",
    `kind text not null check (kind in (
      'person', 'team', 'vehicle', 'supply', 'hospital', 'shelter', 'organisation', 'assessment', 'document', 'feed'
    )),
    name text not null,
    user_id integer references users check ((kind = 'person') = (user_id is not null)),
    team_id integer references teams check ((kind = 'team') = (team_id is not null)),
    vehicle_id integer references vehicles check ((kind = 'vehicle') = (vehicle_id is not null)),
    place_id integer references places,
    document_id integer references documents check ((kind = 'document') = (document_id is not null)),
    process_id integer references incident_processes,
    role text,
    quantity double precision check (quantity >= 0),
    unit text,
    url text,
    note text`,
  )}
  create index on links (team_id) where team_id is not null;
  create index on links (place_id) where place_id is not null;
  create index on links (document_id) where document_id is not null;

  ${periods(
    "centres",
    `kind text not null references centre_kinds (code),
    name text not null,
    location geometry(Point, 4326) not null`,
  )}

  ${samples(
    "occupancies",
    `centre_id integer not null references centres,
    occupancy integer not null check (occupancy >= 0),
    capacity integer not null check (capacity >= 0)`,
  )}

  ${samples(
    "weather",
    `wind_from_deg double precision,
    wind_m_per_s double precision,
    precipitation_mm_per_h double precision,
    humidity_percent double precision,
    temperature_c double precision,
    cloud_oktas integer,
    source text`,
  )}

  ${samples(
    "notes",
    `kind text not null check (kind in ('note', 'decision', 'work')),
    user_id integer references users,
    text text not null`,
  )}

  ${samples(
    "briefings",
    `part text not null check (part in ('incident', 'response', 'forecast', 'measures')),
    text text not null`,
  )}

  create index on classifications (observed_at);
  create index on notes (observed_at) where kind = 'decision';

  -- How far each reader is in the written picture
  create table bookmarks (
    user_id integer references users,
    incident_id integer references incidents,
    briefing_id integer not null references briefings,
    primary key (user_id, incident_id)
  );
`);
