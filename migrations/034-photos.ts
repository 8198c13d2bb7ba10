import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  create table photos (
    id integer generated always as identity primary key,
    incident_id integer not null references incidents,
    author text,
    observed_at timestamptz not null,
    recorded_at timestamptz not null,
    caption text not null,
    location geometry(Point, 4326),
    document_id integer unique references documents,
    format text
  );
  create index on photos (incident_id);
`);
