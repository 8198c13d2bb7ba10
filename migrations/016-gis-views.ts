import { sqlMigration } from "./sql-migration.ts";

/** The Netherlands with a wide margin. Further away, RD means nothing and can't always be computed. */
const NEAR_RD = "st_makeenvelope(0, 49, 11, 56, 4326)";

/** A view in WGS84 and its twin in RD. GIS tools only list a geometry whose type and system they can see. */
const layer = (name: string, type: string, columns: string, shape: string, source: string) => {
  const geometry = type.startsWith("Multi") ? `st_multi(${shape})` : shape;
  return `
    create view gis.${name} as
      select ${columns}, ${geometry}::geometry(${type}, 4326) as geometry from ${source};
    create view gis.${name}_rd as
      select ${columns}, st_transform(${geometry}, 28992)::geometry(${type}, 28992) as geometry
      from ${source} and ${shape} @ ${NEAR_RD};`;
};

/** The samples that no correction has replaced. Each holds until the next of its series, or the incident's end. */
const standing = (table: string, series: string) => `(
  select sample.*, incidents.location, coalesce(next.observed_at, closed_at) as valid_to
  from ${table} sample
  join incidents on incidents.id = incident_id
  left join lateral (
    select observed_at from ${table}
    where (incident_id, ${series}) = (sample.incident_id, sample.${series})
      and (observed_at, id) > (sample.observed_at, sample.id)
    order by observed_at limit 1
  ) next on true
  where next.observed_at is distinct from sample.observed_at
) sample`;

const drawings = (name: string, type: string, dimension: number) =>
  layer(
    `drawings_${name}`,
    type,
    "id, incident_id, type, label, started_at, least(ends_at, removed_at) as ended_at",
    "geometry",
    `drawings where st_dimension(geometry) = ${dimension}`,
  );

/** What GIS tools read: flat, and without callers, patients, addresses, authors or contacts. */
export default sqlMigration(`
  create schema gis;

  ${layer(
    "incidents",
    "Point",
    "id, state, title, type, district, scale, grip_level, disaster_type, started_at, closed_at, merged_into_id",
    "location",
    "incidents where true",
  )}

  ${layer(
    "teams",
    "Point",
    `teams.id, teams.call_sign, type, status, status_at, incident_id, formed_at, observed_at, heading_deg, speed_m_per_s`,
    "location",
    `teams left join current_positions on current_positions.team_id = teams.id
     left join assignments on assignments.id = assignment_id where disbanded_at is null`,
  )}

  ${layer(
    "team_tracking",
    "Point",
    `team_id || '-' || (extract(epoch from observed_at) * 1000)::bigint as id,
     team_id, call_sign, type, observed_at, heading_deg, speed_m_per_s`,
    "location",
    "positions join teams on teams.id = team_id where true",
  )}

  ${layer(
    "incident_areas",
    "MultiPolygon",
    "id, incident_id, kind, observed_at, valid_to, expected_from, expected_to",
    "geometry",
    `${standing("areas", "kind")} where geometry is not null`,
  )}

  ${layer(
    "plumes",
    "MultiPolygon",
    `id::bigint * 100 + place as id, id as version_id, incident_id, label, basis, substance ->> 'unNumber' as un_number,
     (contour ->> 'level')::integer as level, (contour ->> 'ppm')::float8 as ppm,
     (contour ->> 'reachM')::float8 as reach_m, observed_at, valid_to`,
    "st_geomfromgeojson(contour -> 'geometry')",
    `${standing("plumes", "label")}, jsonb_array_elements(contours) with ordinality as listed (contour, place)
     where basis <> 'ended'`,
  )}

  ${layer(
    "counts",
    "Point",
    "id, incident_id, kind, value, observed_at, valid_to",
    "location",
    `${standing("counts", "kind")} where true`,
  )}

  ${layer(
    "measurements",
    "Point",
    `measurements.id::bigint * 100 + place as id, measurements.id as task_id, incident_id, call_sign, quantity, unit,
     (results ->> quantity)::float8 as value, un_number, set_at, completed_at`,
    "coalesce(measured_location, location)",
    `measurements cross join jsonb_array_elements_text(asked) with ordinality as listed (quantity, place)
     left join quantities on code = quantity where not discarded and (cancelled_at is null or completed_at is not null)`,
  )}

  ${drawings("points", "MultiPoint", 0)}
  ${drawings("lines", "MultiLineString", 1)}
  ${drawings("areas", "MultiPolygon", 2)}

  ${layer("places", "Point", "id, type, service, name, capacity_l_per_min", "location", "places where not removed")}

  ${layer(
    "plans",
    "Point",
    "id, name, type, register_id, most_people, most_dependent, matrix_code, valid_from, valid_to, updated_at",
    "location",
    "plans where plan_is_current(status, valid_from, valid_to, now())",
  )}
`);
