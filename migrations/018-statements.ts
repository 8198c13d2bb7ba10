import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  create table statements (
    id integer generated always as identity primary key,
    call_id integer references calls,
    incident_id integer references incidents,
    dismissed boolean not null,
    source text not null check (source in ('desk', 'repeat')),
    author text,
    observed_at timestamptz not null,
    former_type text references call_types (code),
    former_location geometry(Point, 4326),
    former_address text,
    caller jsonb,
    diagnosis text,
    description text,
    hazards text,
    extra text,
    vehicles jsonb not null,
    people_count integer check (people_count >= 0),
    people jsonb not null,
    check (call_id is not null or incident_id is not null)
  );
  create index on statements (call_id);
  create index on statements (incident_id);
  create index on statements (id) where incident_id is null and not dismissed;

  -- Another system may use an id again, long after its first call was dealt with
  drop index calls_coalesce_source_id_idx;
  create index calls_by_source on calls (coalesce(source_system, ''), source_id) where source_id is not null;

  alter table calls add prepared jsonb, add held_until timestamptz;
  alter table incidents add offers_plan boolean not null default false;
  alter table actions add merged_into_id integer references actions deferrable;

  -- The name of the token with which another system posted a call
  alter table journal add system text;
`);
