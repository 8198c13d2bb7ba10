import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  -- A foreign key makes a signal or a call wait for a locked row. Teams and incidents are never deleted
  alter table signals drop constraint signals_team_id_fkey, drop constraint signals_incident_id_fkey;
  alter table set_aside_positions drop constraint set_aside_positions_team_id_fkey;
  alter table statements drop constraint statements_incident_id_fkey;

  -- What a repeated call said while its incident was locked, until the incident can take it
  create table postponed_reports (
    id integer generated always as identity primary key,
    call_id integer not null references calls,
    facts jsonb not null
  );
`);
