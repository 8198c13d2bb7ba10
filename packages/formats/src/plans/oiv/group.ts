import { groupBy, type Lookups } from "@gripboard/contract";
import Flatbush from "flatbush";
import { type Geom, intersection } from "polyclip-ts";
import type { Diagnostics } from "../../input/diagnostics.ts";
import { asObject } from "../../input/values.ts";
import { boxOf, cellOf, type Feature, figuresOf, ORPHAN, UNKNOWN_LAYER } from "../features.ts";
import { CIRCLE_LAYER } from "../imroi.ts";
import { isView, SYMBOL_TABLES, tableOf } from "./layers.ts";
import {
  changed,
  circleOf,
  floorNumberOf,
  planTypeOf,
  presenceOf,
  scheduleOf,
  substanceOf,
  symbolsOf,
  withCircles,
} from "./translate.ts";

/** `isAddition` marks an object that the file only names, or has deleted. Such an object never makes a new plan. */
export type OivObject = Feature & { isAddition?: boolean };

/** These tables only complete the rows of others. */
const SUPPORTING_TABLE = /^(object|historie|gevaarlijkestof_(opslag|vnnr|schade_cirkel)|\w+_type)$/;

/** OIV never removes a row. GDAL writes a date of "infinity" as nothing. */
const isDeleted = (feature: Feature) =>
  ["self_deleted", "parent_deleted", "datum_deleted"].some((column) =>
    /^(?!9999|0000)\d/.test(cellOf(feature, column)),
  );

function overlap(first: Feature, second: Feature): boolean {
  try {
    const coordinatesOf = ({ geometry }: Feature) => asObject(geometry).coordinates as Geom;
    return intersection(coordinatesOf(first), coordinatesOf(second)).length > 0;
  } catch {
    // The boxes around them overlap, and a floor too many is better than a lost hazard.
    return true;
  }
}

/** In the tables a floor names no object. It belongs to each object whose terrain it lies on, or whose building it is. */
function objectIdsByFloor(floors: Feature[], terrains: Feature[], objects: Feature[]): Map<string, string[]> {
  const drawn = terrains.filter((terrain) => figuresOf(terrain).length > 0);
  const index = drawn.length > 0 ? new Flatbush(drawn.length) : undefined;
  for (const terrain of drawn) index?.add(...boxOf(terrain));
  index?.finish();
  const byBuilding = groupBy(objects, (object) => cellOf(object, "basisreg_identifier"));
  return new Map(
    floors.map((floor) => {
      const near = (index?.search(...boxOf(floor)) ?? []).flatMap((position) => drawn[position] ?? []);
      const ids = near.filter((terrain) => overlap(terrain, floor)).map((terrain) => cellOf(terrain, "object_id"));
      const inBuilding = (cellOf(floor, "pand_id") && byBuilding.get(cellOf(floor, "pand_id"))) || [];
      return [cellOf(floor, "id"), [...new Set([...ids, ...inBuilding.map((object) => cellOf(object, "id"))])]];
    }),
  );
}

/**
 * Gives the objects of an export of OIV's views or tables, each with what belongs to it, in IMROI 4.0.0's form.
 * `incompleteTables` have rows that can't be tied to an object, because the file lacks a table that they need.
 */
export function groupOiv(all: Feature[], lists: Lookups, diagnostics: Diagnostics) {
  const rows = all.map((feature) => ({
    ...feature,
    layer: tableOf(feature.layer).table,
    properties: isView(feature.layer) ? feature.properties.set("status", "in gebruik") : feature.properties,
  }));
  const tables = groupBy(rows, ({ layer }) => layer);
  const living = (table: string) => tables.get(table)?.filter((row) => !isDeleted(row)) ?? [];
  const byId = groupBy(rows, (row) => `${row.layer} ${cellOf(row, "id")}`);
  const find = (table: string, id: string) => (id ? byId.get(`${table} ${id}`)?.[0] : undefined);

  const histories = groupBy(living("historie"), (row) => cellOf(row, "object_id"));
  const ageOf = (row: Feature) => `${cellOf(row, "datum_aangemaakt")} ${cellOf(row, "id").padStart(12, "0")}`;
  const objects = new Map<string, OivObject>();
  for (const row of tables.get("object") ?? []) {
    const newest = histories.get(cellOf(row, "id"))?.toSorted((a, b) => (ageOf(a) < ageOf(b) ? 1 : -1))[0];
    const latest = (column: string) => cellOf(newest, column) || cellOf(row, column);
    const status = isDeleted(row) ? "archief" : latest("status");
    if (!status) diagnostics.warnOnce(row.row, "plans-without-history");
    const columns = { status, aanpassing: latest("aanpassing"), typeobject: planTypeOf(latest("typeobject")) };
    const people = { teamlid_behandeld_id: undefined, teamlid_afgehandeld_id: undefined };
    objects.set(cellOf(row, "id") || `row ${row.row}`, {
      ...changed(row, { ...columns, ...people }),
      isAddition: isDeleted(row),
    });
  }

  const looseFloors = living("bouwlagen").filter((floor) => !cellOf(floor, "object_id"));
  const ownersOfFloor = objectIdsByFloor(looseFloors, living("terrein"), living("object"));
  const circlesOf = groupBy(living(CIRCLE_LAYER), (row) => cellOf(row, "gevaarlijkestof_id") || cellOf(row, "id"));
  const storeOf = (row: Feature) => find("gevaarlijkestof_opslag", cellOf(row, "opslag_id"));

  function translate(row: Feature): Feature[] | undefined {
    const { layer } = row;
    if (SYMBOL_TABLES.has(layer)) {
      const typeId = cellOf(row, `${layer}_type_id`);
      return symbolsOf(row, cellOf(row, "soort") || cellOf(find(`${layer}_type`, typeId), "naam"), lists);
    }
    if (layer === "gevaarlijkestof" || layer === CIRCLE_LAYER) {
      const numbers = find("gevaarlijkestof_vnnr", cellOf(row, "gevaarlijkestof_vnnr_id"));
      if (!numbers && cellOf(row, "gevaarlijkestof_vnnr_id")) diagnostics.warnOnce(row.row, "plans-without-un-numbers");
      const circles = (circlesOf.get(cellOf(row, "id")) ?? []).map(circleOf);
      // A view repeats each circle for every object that shares its floor.
      const distinct = new Map(circles.map((each) => [`${cellOf(each, "soort")} ${cellOf(each, "straal")}`, each]));
      return [withCircles(substanceOf(row, storeOf(row), numbers), [...distinct.values()], lists)];
    }
    if (layer === "bouwlagen") return [changed(row, { bouwlaag: floorNumberOf(row) })];
    if (layer === "aanwezig") return [presenceOf(row)];
    if (layer === "contactpersoon" || layer === "bedrijfshulpverlening") {
      const soort = cellOf(row, "soort") || (layer === "contactpersoon" ? "Contactpersoon" : "BHV");
      return [changed(row, { ...scheduleOf(row), soort }, "contactpersoon")];
    }
    return layer === "terrein" ? [row] : undefined;
  }

  /** A view of circles repeats the columns of their substance, so it can be read without the view of substances. */
  const standsForSubstance = (row: Feature) =>
    row.layer === CIRCLE_LAYER && cellOf(row, "opslag_id") !== "" && !find("gevaarlijkestof", cellOf(row, "id"));

  const lacksLinks = ["bouwlagen", "terrein", "gevaarlijkestof_opslag"].some((table) => !tables.has(table));
  const incompleteTables = new Set<string>();
  const seen = new Set<string>();
  for (const row of rows) {
    if (isDeleted(row) || (SUPPORTING_TABLE.test(row.layer) && !standsForSubstance(row))) continue;
    const isPlaced = cellOf(row, "object_id") || cellOf(row, "bouwlaag_id");
    const holder = (!isPlaced && (storeOf(row) ?? find("ingang", cellOf(row, "ingang_id")))) || row;
    const floorId = cellOf(holder, row.layer === "bouwlagen" ? "id" : "bouwlaag_id");
    const floor = find("bouwlagen", floorId);
    if (isDeleted(holder) || (floor && isDeleted(floor))) continue;
    const features = translate(row);
    if (!features) {
      diagnostics.skip(UNKNOWN_LAYER, row.row, row.layer);
      continue;
    }

    const ownId = cellOf(holder, "object_id");
    if (ownId && !objects.has(ownId) && cellOf(row, "formelenaam")) {
      const properties = new Map([["formelenaam", cellOf(row, "formelenaam")]]);
      const geometry = { type: "Point", coordinates: figuresOf(row)[0] ?? [0, 0] };
      objects.set(ownId, { row: row.row, layer: "object", properties, geometry, children: [], isAddition: true });
    }
    const ownerIds = (ownId ? [ownId] : (ownersOfFloor.get(floorId) ?? [])).filter((id) => objects.has(id));
    if (ownerIds.length === 0) diagnostics.skip(ORPHAN, row.row, cellOf(row, "omschrijving") || cellOf(row, "soort"));
    if (ownerIds.length === 0 && lacksLinks) incompleteTables.add(row.layer);
    const floorNumber = floorNumberOf(holder) ?? floorNumberOf(floor);
    for (const id of ownerIds) {
      const key = `${id} ${row.layer} ${floorId} ${cellOf(row, "id") || `row ${row.row}`}`;
      if (!seen.has(key)) objects.get(id)?.children.push(...features.map((each) => ({ ...each, floor: floorNumber })));
      seen.add(key);
    }
  }
  return { objects: [...objects.values()], incompleteTables };
}
