import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  alter table positions add accuracy_m double precision;
  alter table current_positions add accuracy_m double precision;
  alter table set_aside_positions add accuracy_m double precision;

  alter table teams add status_place jsonb;
  create index journal_status_places on journal (entity_id, observed_at, seq)
    where entity = 'team' and jsonb_exists(data, 'statusPlace');

  alter table signals
    add located_at timestamptz,
    add accuracy_m double precision,
    add assumed_position jsonb,
    add repeated_at jsonb not null default '[]';

  -- A signal that waited on a phone can be about another job than the one that is ringing
  drop index signals_team_id_idx;
  create index signals_unacknowledged on signals (team_id) where acknowledged_at is null;
`);
