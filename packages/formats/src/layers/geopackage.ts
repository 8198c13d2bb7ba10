import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Database } from "node-sqlite3-wasm";
import { systemNamed, systemOfWkt } from "../coordinates/systems.ts";
import { FormatError } from "../format-error.ts";
import { asText } from "../input/values.ts";
import type { Layer } from "./layer.ts";

export const isSqlite = (file: Buffer) => file.toString("latin1", 0, 16) === "SQLite format 3\0";

/** A geometry starts with eight bytes and an envelope, whose size follows from three bits of the fourth byte. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];
const IS_EMPTY = 0b1_0000;

const quoted = (name: unknown) => `"${asText(name).replaceAll('"', '""')}"`;

/** SQLite reads only from a file, which lasts for as long as `use` runs. */
export async function withGeoPackage<Result>(file: Buffer, use: (layers: Layer[]) => Promise<Result>): Promise<Result> {
  const { default: sqlite } = await import("node-sqlite3-wasm");
  const folder = await mkdtemp(join(tmpdir(), "gripboard-"));
  const path = join(folder, "file");
  let db: Database | undefined;
  try {
    // QGIS marks a file as having a write-ahead log, which this build of SQLite can't open. Bytes 18 and 19 say so.
    await writeFile(path, [file.subarray(0, 18), Buffer.of(1, 1), file.subarray(20)]);
    db = new sqlite.Database(path, { readOnly: true });
    return await use(await layersOf(db));
  } finally {
    db?.close();
    await rm(folder, { recursive: true, force: true });
  }
}

async function layersOf(db: Database): Promise<Layer[]> {
  const { default: wkx } = await import("wkx");
  function geometryOf(value: unknown): unknown {
    if (!(value instanceof Uint8Array) || (value[3] ?? 0) & IS_EMPTY) return null;
    const start = 8 + (ENVELOPE_BYTES[((value[3] ?? 0) >> 1) & 7] ?? 0);
    try {
      return wkx.Geometry.parse(Buffer.from(value.subarray(start))).toGeoJSON();
    } catch {
      // Such as a curve. Each reader reports a geometry that it can't use.
      return { type: "UnreadableLine", coordinates: [] };
    }
  }

  // Only stored tables and columns are read. A view or a computed column is a program, which might never end.
  const tables = new Set(
    db.all("select name from sqlite_schema where type = 'table' and rootpage > 0").map(({ name }) => name),
  );
  const storedColumns = (table: unknown) =>
    db.all("select name from pragma_table_info(?)", asText(table)).map(({ name }) => quoted(name));
  const selectFrom = (table: unknown) => `select ${storedColumns(table)} from ${quoted(table)}`;
  const rowsOf = (table: string) => (tables.has(table) ? db.all(selectFrom(table)) : []);
  if (!tables.has("gpkg_contents")) throw new FormatError("file-not-a-geopackage");
  const geometryColumns = new Map(rowsOf("gpkg_geometry_columns").map((row) => [row.table_name, row]));
  const systems = new Map(rowsOf("gpkg_spatial_ref_sys").map((row) => [row.srs_id, row]));

  return rowsOf("gpkg_contents")
    .filter(
      (row) =>
        tables.has(row.table_name) &&
        row.table_name !== "layer_styles" &&
        /^(features|attributes)$/.test(asText(row.data_type)),
    )
    .map(({ table_name: table }) => {
      const { column_name: column, srs_id: systemId } = geometryColumns.get(table) ?? {};
      return {
        name: asText(table),
        isEmpty: !db.get(`select 1 from ${quoted(table)}`),
        async system() {
          const { organization, organization_coordsys_id: code, definition } = systems.get(systemId) ?? {};
          const wkt = asText(definition).trim();
          if (/^epsg$/i.test(asText(organization))) return systemNamed(asText(code)).catch(() => systemOfWkt(wkt));
          return /^(PROJ|GEOG)/.test(wkt) && Number(systemId) > 0 ? systemOfWkt(wkt) : null;
        },
        *features() {
          const statement = db.prepare(selectFrom(table));
          try {
            for (const row of statement.iterate()) {
              const cells = Object.entries(row).filter(
                ([name, value]) => name !== column && !(value instanceof Uint8Array),
              );
              const properties = cells.map(([name, value]) => [
                name,
                typeof value === "bigint" ? String(value) : value,
              ]);
              yield { properties: Object.fromEntries(properties), geometry: geometryOf(row[asText(column)]) };
            }
          } finally {
            statement.finalize();
          }
        },
      };
    });
}
