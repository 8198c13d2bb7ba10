import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  create table signals (
    id integer generated always as identity primary key,
    team_id integer not null references teams,
    call_sign text not null,
    incident_id integer references incidents,
    source text not null check (source in ('field', 'tracker')),
    location geometry(Point, 4326),
    raised_at timestamptz not null,
    acknowledged_at timestamptz check (acknowledged_at >= raised_at),
    acknowledged_by text,
    check ((acknowledged_at is null) = (acknowledged_by is null))
  );
  create index on signals (team_id, raised_at);
  create index on signals (incident_id);
  create unique index on signals (team_id) where acknowledged_at is null;
`);
