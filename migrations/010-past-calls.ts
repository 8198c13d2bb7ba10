import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  -- Calls from another system's history. They are only ever analysed, and keep that system's own words
  create table past_calls (
    id integer generated always as identity primary key,
    fingerprint text not null unique,
    received_at timestamptz not null,
    location geometry(Point, 4326),
    service text references services (code),
    type text,
    priority text,
    district text,
    dispatched_at timestamptz,
    en_route_at timestamptz,
    on_scene_at timestamptz
  );
  create index on past_calls (received_at);
  create index on past_calls using gist (location);
`);
