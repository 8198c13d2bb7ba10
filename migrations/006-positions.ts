import { sqlMigration } from "./sql-migration.ts";

const fix = (location: string) => `
  team_id integer not null references teams,
  observed_at timestamptz not null,
  recorded_at timestamptz not null,
  location geometry(Point, 4326) ${location},
  heading_deg double precision,
  speed_m_per_s double precision`;

export default sqlMigration(`
  create table positions (${fix("not null")}, primary key (team_id, observed_at));

  create table current_positions (${fix("not null")}, primary key (team_id));

  create table set_aside_positions (${fix("null")}, reason text not null, primary key (team_id, observed_at, reason));
  create index on set_aside_positions (team_id, recorded_at);

  create table trackers (
    team_id integer primary key references teams,
    secret_hash text not null unique,
    enrolled_at timestamptz not null,
    heard_at timestamptz,
    battery_percent integer check (battery_percent between 0 and 100)
  );
`);
