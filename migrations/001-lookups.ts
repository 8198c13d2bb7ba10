import { sqlMigration } from "./sql-migration.ts";

const list = (table: string, ...ownColumns: string[]) => `
  create table ${table} (
    id integer generated always as identity primary key,
    code text not null unique,
    label_en text not null,
    label_nl text not null,
    parent_code text references ${table} (code) deferrable,
    sort_order integer not null,
    ${["active boolean not null default true", ...ownColumns].join(", ")}
  );`;

export default sqlMigration(`
  ${list("services", "norms jsonb not null")}
  ${list("safety_regions")}
  ${list("disaster_types", "usual_processes jsonb not null")}
  ${list("disaster_fields", "disaster_type text not null references disaster_types (code)", "form text not null", "unit text")}
  ${list("process_clusters", "service text not null references services (code)")}
  ${list("processes", "cluster text not null references process_clusters (code)")}
  ${list("command_teams", "convene_seconds integer not null")}
  ${list("grip_levels", "level integer not null unique", "teams jsonb not null")}
  ${list("count_kinds", "headline boolean not null")}
  ${list("quantities", "unit text", "alarm_level double precision")}
  ${list("centre_kinds", "icon text not null")}
  ${list("priorities", "scale text not null", "urgency integer not null", "wait_seconds integer not null")}
  ${list(
    "action_kinds",
    "service text not null references services (code)",
    "default_priority text not null references priorities (code)",
    "takes_diagnosis boolean not null",
    "takes_address_kind boolean not null",
  )}
  ${list("action_results", "service text references services (code)")}
  ${list("address_kinds")}
  ${list(
    "team_types",
    "service text not null references services (code)",
    "first_response boolean not null",
    "carries_patients boolean not null",
    "turn_out_seconds integer not null",
    "norm_seconds integer not null",
  )}
  ${list("vehicle_types")}
  ${list("vehicle_states")}
  ${list("health_states")}
  ${list("originators")}
  ${list("scales")}
  ${list("call_families", "radius_m integer not null", "window_seconds integer not null")}
  ${list("call_types", "family text not null references call_families (code)", "plans jsonb not null")}
  ${list("drawing_types", "form text not null", "icon text not null", "colour text not null")}
  ${list("dismiss_reasons")}
  ${list("place_types", "concern text check (concern in ('vulnerable', 'risk'))", "supplies_water boolean not null default false")}
  ${list("plan_types")}
  ${list("matrix_codes")}
  ${list("plan_symbols", "family text not null", "icon text not null", "colour text not null")}
  ${list("damage_kinds")}
  ${list("stock_units")}
  ${list("stock_states")}

  create table settings (
    id integer primary key check (id = 1),
    speeds_km_per_h jsonb not null,
    snap_distance_m double precision not null check (snap_distance_m > 0),
    call_wait_seconds integer not null,
    move_wait_seconds integer not null,
    silence_seconds integer not null,
    sector_count integer not null,
    sector_rings_m jsonb not null,
    terrain_margin_m integer not null,
    position_days integer check (position_days > 0),
    personal_days integer check (personal_days > 0),
    regions_menu boolean not null,
    regions_menu_name text,
    map jsonb not null
  );
`);
