import { sqlMigration } from "./sql-migration.ts";

const FIX = `
  team_id integer not null references teams,
  observed_at timestamptz not null,
  recorded_at timestamptz not null,
  location geometry(Point, 4326) not null,
  heading_deg double precision,
  speed_m_per_s double precision`;

export default sqlMigration(`
  create table positions (${FIX}, primary key (team_id, observed_at));

  create table current_positions (${FIX}, primary key (team_id));

  create table set_aside_positions (${FIX}, reason text not null, primary key (team_id, observed_at));
`);
