import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  create table journal (
    seq bigint generated always as identity primary key,
    event text not null,
    entity text not null,
    entity_id integer not null,
    incident_id integer,
    data jsonb not null,
    private_data jsonb,
    -- The fields of a back-dated entry that an entry observed later had already set
    overtaken text[],
    actor_id integer references users,
    observed_at timestamptz not null,
    recorded_at timestamptz not null,
    check (observed_at <= recorded_at)
  );
  create index journal_by_entity on journal (entity, entity_id, observed_at, seq);
  create index journal_by_incident on journal (incident_id) where incident_id is not null;
  create index journal_by_time on journal (recorded_at, seq);
  create index journal_by_actor on journal (actor_id, recorded_at, seq);
  create index journal_with_private_data on journal (entity, entity_id) where private_data is not null;
  create index journal_team_details on journal (entity_id) where entity = 'team' and event <> 'team.status';
  create index journal_map_changes on journal (entity, seq) where entity in ('map', 'place');

  -- When a call or incident may have been in the picture, so that a past picture folds those alone
  create table lifespans (
    entity text not null,
    entity_id integer not null,
    period tstzrange not null,
    primary key (entity, entity_id)
  );
  create index on lifespans using gist (period);

  create table idempotency_keys (
    user_id integer not null references users,
    key text not null,
    request_hash text not null,
    result_id integer not null,
    created_at timestamptz not null,
    primary key (user_id, key)
  );
  create index on idempotency_keys (created_at);
`);
