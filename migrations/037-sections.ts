import { part, periods } from "./incident-tables.ts";
import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  ${periods(
    "sections",
    `name text not null, commander text, talk_group text, geometry geometry(Geometry, 4326),
    relief_minutes integer not null, team_ids jsonb not null`,
  )}
  alter table assignments add relieves_id integer;

  ${part(
    "requests",
    `what text not null, asked_of text not null, team_ids jsonb not null, state text not null,
    asked_at timestamptz not null, state_at timestamptz not null`,
  )}
  alter table teams add on_request boolean not null default false;
`);
