import { sqlMigration } from "./sql-migration.ts";

const fix = (location: string) => `
  team_id integer not null,
  observed_at timestamptz not null,
  recorded_at timestamptz not null,
  location geometry(Point, 4326) ${location},
  heading_deg double precision,
  speed_m_per_s double precision`;

export default sqlMigration(`
  -- A foreign key would lock the team for each fix. Its current position has one, and teams are never deleted
  create table positions (${fix("not null")}, primary key (team_id, observed_at));

  create table current_positions (${fix("not null")}, primary key (team_id), foreign key (team_id) references teams) with (fillfactor = 50);

  create function position_slot(at timestamptz) returns integer language sql immutable
    return floor(date_part('epoch', at - timestamptz '1970-01-01Z') / 600);

  -- The box that a team's fixes kept within in each ten minutes. An import has rows of its own, which it may lock for long
  create table position_boxes (
    team_id integer not null,
    slot integer not null,
    imported boolean not null,
    ${["west", "south", "east", "north"].map((edge) => `${edge} double precision not null`).join(", ")},
    primary key (team_id, slot, imported)
  ) with (fillfactor = 70);

  create table set_aside_positions (${fix("null")}, reason text not null, primary key (team_id, observed_at, reason), foreign key (team_id) references teams);
  create index on set_aside_positions (team_id, recorded_at);

  create table trackers (
    team_id integer primary key references teams,
    secret_hash text not null unique,
    enrolled_at timestamptz not null,
    heard_at timestamptz,
    battery_percent integer check (battery_percent between 0 and 100)
  );
`);
