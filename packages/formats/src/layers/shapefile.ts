import { isUtf8 } from "node:buffer";
import { systemOfWkt } from "../coordinates/systems.ts";
import { FormatError, truncatedFile } from "../format-error.ts";
import type { Layer } from "./layer.ts";

const SHP_HEADER_BYTES = 100;
const DELETED = "*".charCodeAt(0);

/** The library gives a date as its midnight on this server. */
const cellOf = (value: unknown) =>
  value instanceof Date ? (Number.isNaN(value.getTime()) ? null : value.toLocaleDateString("sv")) : value;

/** `partOf` gives the file with the same name and another ending, such as "dbf". */
export async function shapefileLayer(name: string, partOf: (ending: string) => Buffer | undefined): Promise<Layer> {
  const { parseDbf, parseShp } = await import("shpjs");
  const shp = partOf("shp") ?? Buffer.alloc(0);
  const prj = partOf("prj")?.toString("latin1").trim();
  return {
    name,
    isEmpty: shp.length === SHP_HEADER_BYTES,
    system: async () => (prj ? systemOfWkt(prj) : null),
    *features() {
      const dbf = partOf("dbf");
      if (!dbf) throw new FormatError("file-shapefile-without-dbf", { name });
      const [count, start, rowBytes] = [dbf.readUInt32LE(4), dbf.readUInt16LE(8), dbf.readUInt16LE(10)];
      const end = start + count * rowBytes;
      if (rowBytes === 0 || dbf.length < end || shp.length < shp.readUInt32BE(24) * 2) throw truncatedFile();
      const encoding = partOf("cpg") ?? Buffer.from(isUtf8(dbf.subarray(start, end)) ? "utf-8" : "windows-1252");
      const geometries = parseShp(shp);
      for (const [index, row] of parseDbf(dbf, encoding).entries()) {
        if (dbf[start + index * rowBytes] === DELETED) continue;
        const cells = Object.entries(row ?? {}).map(([column, value]) => [column, cellOf(value)]);
        yield { properties: Object.fromEntries(cells), geometry: geometries[index] ?? null };
      }
    },
  };
}
