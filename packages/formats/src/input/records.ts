import type { LonLat } from "@gripboard/contract";
import { cutShort, damaged, FormatError } from "../format-error.ts";
import { positionOf, typeOf, walkFeatures } from "../geojson/features.ts";
import { centreOf } from "../geometry/area.ts";
import { unguardFormula } from "../tracks/csv/formula-guard.ts";
import { locationOfCells, locationOfPointCell } from "../tracks/csv/position.ts";
import { fieldsByRole } from "../tracks/field-names.ts";
import type { Findings } from "./findings.ts";
import { plainName } from "./names.ts";
import { Pacer } from "./pacer.ts";
import { possibleHeaders, walkTable } from "./table.ts";
import type { TextFile } from "./text-file.ts";
import { fieldsOf, itemsOf, textOf } from "./values.ts";

/** A row of a table, an object of a list or a feature. Its values go by their plain names. */
export type FoundRecord = { row: number; values: Map<string, string>; location: LonLat | null };

/** Records mostly have the same names, which are only worked out once. */
function recordMaker() {
  let known = { joined: "", plain: [""], roles: fieldsByRole([]) };
  return (row: number, names: string[], cells: string[]): FoundRecord => {
    const joined = names.join();
    if (joined !== known.joined) known = { joined, plain: names.map(plainName), roles: fieldsByRole(names) };
    const [x, y, point] = [known.roles.lon, known.roles.lat, known.roles.point].map(
      (field) => cells[field?.index ?? -1] ?? "",
    );
    const spot = x && y ? locationOfCells(x, y) : point ? locationOfPointCell(point) : null;
    return {
      row,
      values: new Map(known.plain.map((name, index) => [name, cells[index] ?? ""])),
      location: spot?.some(Boolean) ? spot : null,
    };
  };
}

function spotOf(geometry: unknown): LonLat | null {
  const [type, coordinates] = [typeOf(geometry), itemsOf(fieldsOf(geometry).coordinates)];
  if (type === "point" || type === "multipoint") return positionOf(type === "point" ? coordinates : coordinates[0]);
  const polygons = type === "polygon" ? [coordinates] : type === "multipolygon" ? coordinates : [];
  const outer = polygons.map((rings) => itemsOf(itemsOf(rings)[0]).map(positionOf));
  const rings = outer.flatMap((ring) => (ring.length >= 4 && ring.every((corner) => corner !== null) ? [[ring]] : []));
  return rings.length > 0 ? positionOf(centreOf({ type: "MultiPolygon", coordinates: rings })) : null;
}

/** Reads CSV, a JSON list of objects, or GeoJSON. A table's header is its first line of which `isHeader` holds. */
export async function walkRecords(
  text: TextFile,
  findings: Findings,
  { isHeader, example }: { isHeader(plainNames: string[]): boolean; example: string },
  visit: (record: FoundRecord) => void,
): Promise<void> {
  const recordOf = recordMaker();
  const recordOfObject = (row: number, object: unknown) =>
    recordOf(
      row,
      Object.keys(fieldsOf(object)),
      Object.values(fieldsOf(object)).map((value) => textOf(value).trim()),
    );

  if (text.syntax === "json" && /^\s*\[/.test(text.head) && !/"type"\s*:\s*"feature"/i.test(text.head)) {
    const pacer = new Pacer();
    for (const [index, object] of (await listIn(text)).entries()) {
      visit(recordOfObject(index + 1, object));
      if (pacer.isDue) await pacer.rest();
    }
  } else if (text.syntax === "json") {
    const { isCutOff } = await walkFeatures(text.read(), ({ feature, row }) => {
      const record = recordOfObject(row, feature.properties);
      const spot = spotOf(feature.geometry);
      visit({ ...record, location: spot?.some(Boolean) ? spot : record.location });
    });
    if (isCutOff) throw cutShort();
  } else {
    const header = [...possibleHeaders(text.syntax === "lines" ? text.head : "")].find(
      ({ names }) => names.length > 1 && isHeader(names.map(plainName)),
    );
    if (!header) throw new FormatError(`it isn't GeoJSON, a JSON list, or a table with a header such as "${example}"`);
    await walkTable(text.read(), header, findings, (cells, row) =>
      visit(recordOf(row, header.names, cells.map(unguardFormula))),
    );
  }
}

async function listIn(text: TextFile): Promise<unknown[]> {
  let whole = "";
  for await (const piece of text.read()) whole += piece;
  try {
    return itemsOf(JSON.parse(whole));
  } catch {
    throw damaged("invalid JSON");
  }
}
