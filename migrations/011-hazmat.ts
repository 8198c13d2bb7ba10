import { part, samples } from "./incident-tables.ts";
import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  create table substances (
    id integer generated always as identity primary key,
    un_number text not null unique,
    label_en text not null,
    label_nl text not null,
    -- What an imported table calls it, to be found by
    other_names text not null default '',
    gevi_code text,
    eric_card text,
    molar_mass_g double precision check (molar_mass_g > 0),
    thresholds_ppm jsonb not null default '[null, null, null]',
    threshold_source text,
    alarm_ppm double precision
  );

  ${samples("templates", "location geometry(Point, 4326) not null, sector_count integer not null, rings_m jsonb not null, marked jsonb not null")}

  ${part(
    "measurements",
    `team_id integer not null references teams,
    call_sign text not null,
    location geometry(Point, 4326) not null,
    asked jsonb not null check (jsonb_array_length(asked) > 0),
    un_number text references substances (un_number),
    instruction text,
    author text,
    set_at timestamptz not null,
    cancelled_at timestamptz,
    completed_at timestamptz check (completed_at >= set_at),
    measured_location geometry(Point, 4326) check ((measured_location is null) = (completed_at is null)),
    results jsonb not null check (jsonb_path_query_array(results, '$.*.type()') <@ '["number"]'),
    omissions jsonb not null check (
      jsonb_path_query_array(omissions, '$.*.type()') <@ '["string"]' and not jsonb_path_query_array(omissions, '$.*') @> '[""]'
    ),
    tube_code text,
    pump_strokes integer,
    observations text,
    level integer,
    alarms jsonb not null,
    acknowledged_at timestamptz,
    discarded boolean not null,
    constraint all_that_was_asked check (
      completed_at is null or jsonb_path_query_array(results || omissions, '$.keyvalue().key') @> asked
    )`,
  )}
  create index on measurements (team_id) where completed_at is null and cancelled_at is null;

  ${samples(
    "plumes",
    `label text not null,
    basis text not null check (basis in ('model', 'fit', 'hand', 'ended')),
    substance jsonb,
    release jsonb,
    released_at timestamptz not null,
    contours jsonb not null,
    shift_outline jsonb,
    predicted_for timestamptz not null,
    prediction jsonb,
    caveats jsonb not null`,
  )}

  ${samples(
    "alerts",
    `type text not null check (type in ('Alert', 'Update', 'Cancel')),
    first_id integer references alerts deferrable check ((first_id is null) = (type = 'Alert')),
    identifier text not null unique,
    sender text not null,
    response text not null,
    headline text not null,
    instruction text not null,
    headline_nl text,
    instruction_nl text,
    area_name text not null,
    geometry geometry(Geometry, 4326) not null check (st_dimension(geometry) = 2 and st_isvalid(geometry)),
    expires_at timestamptz not null`,
  )}
  create index on alerts (first_id);
`);
