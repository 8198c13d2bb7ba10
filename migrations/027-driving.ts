import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  alter table team_types add height_m double precision, add width_m double precision, add weight_t double precision;
  update team_types set (height_m, width_m, weight_t) = (sizes.height_m, sizes.width_m, sizes.weight_t)
  from (values
    ('{pump, rescue-tender}', 3.3, 2.5, 14),
    ('{aerial, water-tanker}', 3.6, 2.5, 22),
    ('{ambulance, water-rescue, measuring, civil-defence-crew}', 2.7, 2, 3.5),
    ('{duty-officer, hazmat-adviser, mobile-medical, police-car}', 1.8, 1.9, 2.2)
  ) sizes (codes, height_m, width_m, weight_t)
  where code = any(codes::text[]);

  alter table priorities add lights_and_siren boolean not null default true;
  update priorities set lights_and_siren = false where code in ('A2', 'B', 'P2', 'P3');

  alter table settings
    add routine_speeds_km_per_h jsonb not null default '{}',
    add ferry_wait_seconds integer not null default 600;

  alter table places add has_emergency_department boolean, add turn_out_seconds integer check (turn_out_seconds >= 0);

  alter table drawings add level text check (level in ('upper', 'lower', 'all')), add heading_deg double precision;

  create index on assignments (on_scene_at);
`);
