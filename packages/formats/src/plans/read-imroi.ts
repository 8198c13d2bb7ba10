import {
  type BodyOf,
  contact,
  fieldErrorsOf,
  type ImportWarning,
  message,
  type NewPlanItem,
  newPlanItem,
  planFields,
  presence,
} from "@gripboard/contract";
import type { z } from "zod";
import { cutShort, FormatError } from "../format-error.ts";
import { positionOf, typeOf, walkFeatures } from "../geojson/features.ts";
import { Findings, type SkipReason } from "../input/findings.ts";
import { checkLimit, limitOf } from "../input/limit.ts";
import { plainName } from "../input/names.ts";
import { Pacer } from "../input/pacer.ts";
import { openTextFile } from "../input/text-file.ts";
import { fieldsOf, itemsOf, textOf } from "../input/values.ts";
import {
  CIRCLE,
  CIRCLE_LAYER,
  CONTACT,
  type Columns,
  ITEM_LAYERS,
  KEY_COLUMN,
  OBJECT,
  PRESENCE,
  type Vocabulary,
} from "./imroi.ts";
import { Flaw, fieldsFrom, type Reading } from "./read-values.ts";

export const MAX_PLAN_FILE_BYTES = 50 * 2 ** 20;

const FEATURES = limitOf("file-too-many-features", { limit: 200_000 });
const MOST_FLAWS_NAMED = 100;

const UNKNOWN_LAYER: SkipReason = (count) => message("feature-unknown-layer", { count });
const ORPHAN: SkipReason = (count) => message("feature-orphan", { count });

/** `unsaid` are the fields for which the file has no column. */
export type FiledItem = { item: NewPlanItem; unsaid: string[] };

export type FiledPlan = { row: number; key: string | undefined; fields: BodyOf<"createPlan">; items: FiledItem[] };

type Row = { row: number; layer: string; properties: Map<string, unknown>; geometry: unknown; parts: Row[] };

const LAYERS = ["object", "geovlak", CIRCLE_LAYER, "aanwezig", "contactpersoon", ...ITEM_LAYERS.keys()];

/** Where a feature names no layer, a column may give it away. A substance is known also under a wrong name. */
const TELLTALES = {
  formelenaam: "object",
  vnnr: "gevaarlijkestof",
  straal: CIRCLE_LAYER,
  bouwlaag: "bouwlagen",
  telefoonnummer: "contactpersoon",
};

function layerIn(properties: Row["properties"]): string | undefined {
  const named = plainName(textOf(properties.get("layer") ?? properties.get("laag")).replace(/^objecten\./i, ""));
  return (
    LAYERS.find((layer) => plainName(layer) === named) ??
    Object.entries(TELLTALES).find(([column]) => properties.has(column) && (!named || column === "vnnr"))?.[1]
  );
}

const idIn = ({ properties }: Row, column: string) => textOf(properties.get(plainName(column))).trim();

const positionsOf = (coordinates: unknown): unknown =>
  Array.isArray(itemsOf(coordinates)[0]) ? itemsOf(coordinates).map(positionsOf) : positionOf(coordinates);

const TYPES = ["Point", "LineString", "Polygon", "MultiPoint", "MultiLineString", "MultiPolygon"];

/** A GIS often saves a single point or line as a set of one. */
function geometryOf({ geometry }: Row) {
  const [type = "", coordinates] = [
    TYPES.find((each) => each.toLowerCase() === typeOf(geometry)),
    itemsOf(fieldsOf(geometry).coordinates),
  ];
  const isSingle = /^Multi(Point|Line)/.test(type) && coordinates.length === 1;
  return {
    type: isSingle ? type.replace("Multi", "") : type,
    coordinates: positionsOf(isSingle ? coordinates[0] : coordinates),
  };
}

/** Reads GeoJSON in WGS84 or RD. A plan with one flawed feature is left out whole: it must not lose a hazard. */
export async function readImroi(file: Buffer, vocabulary: Vocabulary, timeZone: string) {
  const findings = new Findings();
  const text = await openTextFile(file, MAX_PLAN_FILE_BYTES, findings);
  if (text.syntax !== "json") throw new FormatError("file-plans-not-geojson");
  const rows: Row[] = [];
  const { isCutOff } = await walkFeatures(text.read(), ({ feature, row }) => {
    const properties = new Map(
      Object.entries(fieldsOf(feature.properties)).map(([name, value]) => [plainName(name), value]),
    );
    if (!properties.has("id")) properties.set("id", feature.id);
    const layer = layerIn(properties);
    if (!layer) findings.skip(UNKNOWN_LAYER, row, textOf(properties.get("layer")));
    // Footprints and circles are worked out again.
    else if (layer !== "geovlak")
      checkLimit(
        FEATURES,
        rows.push({ row, layer, properties, geometry: layer === CIRCLE_LAYER ? null : feature.geometry, parts: [] }),
      );
  });
  if (isCutOff) throw cutShort();

  const objects = assemble(rows, findings);
  if (objects.length === 0) throw new FormatError("file-no-plans");
  const layers = new Set(rows.map(({ layer }) => layer));
  const keys = new Set<string>();
  const pacer = new Pacer();
  const plans: FiledPlan[] = [];
  const flaws: ImportWarning[] = [];
  for (const object of objects) {
    const at = { row: object.row };
    try {
      const plan = planOf(object, layers, at, {
        ...vocabulary,
        timeZone,
        warnOnce: (...warning) => findings.warnOnce(at.row, ...warning),
      });
      if (plan.key && keys.has(plan.key)) throw new Flaw("plan-error-duplicate-key", { column: KEY_COLUMN });
      keys.add(plan.key ?? "");
      plans.push(plan);
    } catch (error) {
      if (!(error instanceof Flaw)) throw error;
      const name = idIn(object, "formelenaam").slice(0, 60);
      flaws.push({ row: at.row, ...message("plan-skipped", { name, reason: error.reason }) });
    }
    if (pacer.isDue) await pacer.rest();
  }
  text.checkSpelling(plans.map(({ fields }) => fields.name));
  if (flaws.length > MOST_FLAWS_NAMED)
    findings.warnAboutFile("plans-more-errors", { total: flaws.length, listed: MOST_FLAWS_NAMED });
  return {
    plans,
    layers,
    skipped: findings.skipped + flaws.length,
    warnings: [...findings.warnings, ...flaws.slice(0, MOST_FLAWS_NAMED)],
  };
}

/** Puts each feature under its object, and each circle under its substance. In IMROI a thing on a floor may name that alone. */
function assemble(rows: Row[], findings: Findings): Row[] {
  function byId(layer: string): Map<string, Row> {
    const found = new Map<string, Row>();
    for (const row of rows.filter((each) => each.layer === layer && idIn(each, "id"))) {
      if (found.has(idIn(row, "id")))
        throw new FormatError("file-duplicate-feature-id", { layer, id: idIn(row, "id").slice(0, 40), line: row.row });
      found.set(idIn(row, "id"), row);
    }
    return found;
  }
  const objects = byId("object");
  const floors = byId("bouwlagen");
  const substances = byId("gevaarlijkestof");
  for (const row of rows.filter(({ layer }) => layer !== "object")) {
    const floor = floors.get(idIn(row, "bouwlaag_id"));
    const owner =
      row.layer === CIRCLE_LAYER
        ? substances.get(idIn(row, "gevaarlijkestof_id"))
        : objects.get(idIn(row, "object_id") || (floor ? idIn(floor, "object_id") : ""));
    if (owner) owner.parts.push(row);
    else findings.skip(ORPHAN, row.row);
  }
  return rows.filter(({ layer }) => layer === "object");
}

/** Describes the first issue that the schema found, by the file's own column name. */
function validationError({ issues }: z.ZodError, layer: string, columns: Columns): Flaw {
  const field = issues[0]?.path[0];
  if (field === "geometry" || field === "location") return new Flaw("plan-error-geometry", { layer });
  const column = Object.keys(columns).find((each) => columns[each]?.[0] === field) ?? String(field);
  const [error = message("invalid")] = fieldErrorsOf(issues).map(({ path: _, ...fieldError }) => fieldError);
  return new Flaw("plan-error-invalid-value", { layer, column, error });
}

/** `at` follows the feature that is being read. */
function planOf(object: Row, layers: ReadonlySet<string>, at: { row: number }, reading: Reading): FiledPlan {
  function read<Value>(row: Row, columns: Columns, schema: z.ZodType<Value>, more: object = {}): Value {
    at.row = row.row;
    const { data, error } = schema.safeParse({ ...fieldsFrom(row.properties, columns, reading), ...more });
    if (!error) return data;
    throw validationError(error, row.layer, columns);
  }
  const partsIn = (layer: string) => object.parts.filter((part) => part.layer === layer);
  const floors = new Map(partsIn("bouwlagen").map((floor) => [idIn(floor, "id"), floor]));

  function floorIn(row: Row): unknown {
    if (!idIn(row, "bouwlaag_id")) return null;
    const floor = floors.get(idIn(row, "bouwlaag_id"));
    at.row = row.row;
    if (!floor) throw new Flaw("plan-error-unknown-floor", { layer: row.layer });
    return fieldsFrom(floor.properties, { bouwlaag: ["floor", "number"] }, reading).floor;
  }

  const items = object.parts.flatMap((row) => {
    const { kind, columns = {} } = ITEM_LAYERS.get(row.layer) ?? {};
    if (!kind) return [];
    const floor = (kind === "symbol" || kind === "substance") && { floor: floorIn(row) };
    const circles = kind === "substance" && {
      circles: row.parts.map((circle) => fieldsFrom(circle.properties, CIRCLE, reading)),
    };
    const unsaid = [
      ...Object.entries(columns).flatMap(([column, [field]]) => (row.properties.has(plainName(column)) ? [] : field)),
      ...(floor && !row.properties.has(plainName("bouwlaag_id")) ? ["floor"] : []),
      ...(circles && !layers.has(CIRCLE_LAYER) ? ["circles"] : []),
    ];
    return { item: read(row, columns, newPlanItem, { kind, geometry: geometryOf(row), ...floor, ...circles }), unsaid };
  });
  const lists = {
    ...(layers.has("aanwezig") && { presence: partsIn("aanwezig").map((row) => read(row, PRESENCE, presence)) }),
    ...(layers.has("contactpersoon") && {
      contacts: partsIn("contactpersoon").map((row) => read(row, CONTACT, contact)),
    }),
  };
  const fields = read(object, OBJECT, planFields.required({ name: true, location: true }), {
    location: geometryOf(object),
    ...lists,
  });
  if (object.properties.get("plusinfo")) reading.warnOnce("plans-private-info-ignored");
  const key = idIn(object, KEY_COLUMN).toLowerCase() || undefined;
  if (key && !/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(key))
    throw new Flaw("plan-error-damaged-key", { column: KEY_COLUMN });
  return { row: object.row, key, fields, items };
}
