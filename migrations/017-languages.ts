import { sqlMigration } from "./sql-migration.ts";

const LABELLED_TABLES = [
  "services",
  "safety_regions",
  "disaster_types",
  "disaster_fields",
  "process_clusters",
  "processes",
  "command_teams",
  "grip_levels",
  "count_kinds",
  "quantities",
  "centre_kinds",
  "priorities",
  "action_kinds",
  "action_results",
  "address_kinds",
  "team_types",
  "vehicle_types",
  "vehicle_states",
  "health_states",
  "originators",
  "scales",
  "call_families",
  "call_types",
  "drawing_types",
  "dismiss_reasons",
  "place_types",
  "plan_types",
  "matrix_codes",
  "plan_symbols",
  "damage_kinds",
  "stock_units",
  "stock_states",
  "substances",
];

const moveLabels = (table: string) => `
  alter table ${table} add labels jsonb check (jsonb_exists(labels, 'en'));
  update ${table} set labels = jsonb_build_object('en', label_en, 'nl', label_nl);
  alter table ${table} alter labels set not null, drop label_en, drop label_nl;`;

export default sqlMigration(`
  ${LABELLED_TABLES.map(moveLabels).join("\n")}

  update plumes
  set substance = substance || jsonb_build_object(
    'labels', jsonb_build_object('en', substance -> 'labelEn', 'nl', substance -> 'labelNl')
  )
  where jsonb_typeof(substance) = 'object';

  alter table alerts add translations jsonb not null default '{}';
  update alerts
  set translations = jsonb_build_object('nl', jsonb_build_object('headline', headline_nl, 'instruction', instruction_nl))
  where headline_nl is not null;
`);
