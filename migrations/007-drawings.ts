import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  create table drawings (
    id integer generated always as identity primary key,
    type text not null references drawing_types (code),
    geometry geometry(Geometry, 4326) not null check (st_dimension(geometry) < 2 or st_isvalid(geometry)),
    label text,
    incident_id integer references incidents,
    author_id integer references users,
    author text,
    started_at timestamptz not null,
    ends_at timestamptz check (ends_at > started_at),
    removed_at timestamptz check (removed_at >= started_at)
  );
  create index on drawings (ends_at) where removed_at is null;
  create index on drawings (incident_id);
`);
