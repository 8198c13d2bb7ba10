import { sqlMigration } from "./sql-migration.ts";

/** A view of all rows that have a shape, and its twin in RD for those in or near the Netherlands. */
function layer(table: string, columns: string, shape = "geometry"): string {
  const [type, geometry] = shape === "location" ? ["Point", shape] : ["MultiPolygon", `st_multi(${shape})`];
  return `
    create view gis.${table} as
      select id, ${columns}, ${geometry}::geometry(${type}, 4326) as geometry from ${table} where ${shape} is not null;
    create view gis.${table}_rd as
      select id, ${columns}, st_transform(${geometry}, 28992)::geometry(${type}, 28992) as geometry from ${table}
      where ${shape} @ st_makeenvelope(0, 49, 11, 56, 4326);`;
}

export default sqlMigration(`
  ${layer("sections", "incident_id, name, started_at, ended_at")}
  ${layer("centres", "incident_id, kind, name, started_at, ended_at", "location")}
  ${layer("alerts", "incident_id, type, first_id, category, severity, headline, observed_at, expires_at")}
  ${layer("surges", "name, started_at, ended_at")}
  ${layer("warnings", "level, headline, area_name, started_at, onset_at, least(ends_at, removed_at) as ended_at")}
`);
