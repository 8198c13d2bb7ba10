import { sqlMigration } from "./sql-migration.ts";

const itemView = (name: string, kinds: string, columns: string) => `
  create view vehicle.${name} as
    select plan_items.id, plan_id, floor, label, ${columns}
    from plan_items join (select id from vehicle.plans) shown on shown.id = plan_id
    where kind in (${kinds});`;

/** What a vehicle's own software reads: current plans alone, and nothing private. The tables can change behind it. */
export default sqlMigration(`
  create schema vehicle;

  create view vehicle.plans as
    select id, name, type, register_id, particulars, most_people, most_dependent, presence, contacts, matrix_code,
      updated_at, location, footprint
    from plans where plan_is_current(status, valid_from, valid_to, now());

  ${itemView("outlines", "'terrain', 'building', 'floor'", "kind, st_multi(geometry)::geometry(MultiPolygon, 4326) as geometry")}
  ${itemView("symbols", "'symbol'", "type, rotation_deg, geometry")}
  ${itemView(
    "substances",
    "'substance'",
    "un_number, gevi_code, eric_card, whereabouts, quantity, unit, state, advice, circles, geometry::geometry(Point, 4326)",
  )}

  create view vehicle.damage_circles as
    select id::bigint * 1000 + place as id, id as substance_id, plan_id, circle ->> 'kind' as kind,
      (circle ->> 'radiusM')::float8 as radius_m,
      st_buffer(geometry::geography, (circle ->> 'radiusM')::float8, 16)::geometry(Polygon, 4326) as geometry
    from vehicle.substances, jsonb_array_elements(circles) with ordinality as listed (circle, place);

  create view vehicle.water_sources as
    select places.id, type, name, capacity_l_per_min, note, location
    from places join place_types on code = type where supplies_water and not removed;
`);
