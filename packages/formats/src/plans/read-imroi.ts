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
import { FormatError, truncatedFile } from "../format-error.ts";
import { positionOf, typeOf, walkFeatures } from "../geojson/features.ts";
import { Diagnostics, type SkipReason } from "../input/diagnostics.ts";
import { checkLimit, limitOf } from "../input/limit.ts";
import { normaliseName } from "../input/names.ts";
import { openTextFile } from "../input/text-file.ts";
import { TimeSlicer } from "../input/time-slicer.ts";
import { asArray, asObject, asText } from "../input/values.ts";
import {
  CIRCLE_COLUMNS,
  CIRCLE_LAYER,
  CONTACT_COLUMNS,
  type Columns,
  ITEM_LAYERS,
  KEY_COLUMN,
  OBJECT_COLUMNS,
  PRESENCE_COLUMNS,
  type Vocabulary,
} from "./imroi.ts";
import { PlanError, readProperties, type ValueContext } from "./read-values.ts";

export const MAX_PLAN_FILE_BYTES = 50 * 2 ** 20;

const FEATURES = limitOf("file-too-many-features", { limit: 200_000 });
const MAX_PLAN_ERRORS = 100;

const UNKNOWN_LAYER: SkipReason = (count) => message("feature-unknown-layer", { count });
const ORPHAN: SkipReason = (count) => message("feature-orphan", { count });

/** `omittedFields` are the fields for which the file has no column. A stored item keeps its values for those. */
export type ParsedPlanItem = { item: NewPlanItem; omittedFields: string[] };

export type ParsedPlan = {
  row: number;
  key: string | undefined;
  fields: BodyOf<"createPlan">;
  items: ParsedPlanItem[];
};

type Feature = { row: number; layer: string; properties: Map<string, unknown>; geometry: unknown; children: Feature[] };

const LAYERS = ["object", "geovlak", CIRCLE_LAYER, "aanwezig", "contactpersoon", ...ITEM_LAYERS.keys()];

/**
 * If a feature names no layer, one of these columns identifies it. A UN number does so even if the layer's name is
 * unknown.
 */
const LAYER_BY_COLUMN = {
  formelenaam: "object",
  vnnr: "gevaarlijkestof",
  straal: CIRCLE_LAYER,
  bouwlaag: "bouwlagen",
  telefoonnummer: "contactpersoon",
};

function detectLayer(properties: Feature["properties"]): string | undefined {
  const named = normaliseName(asText(properties.get("layer") ?? properties.get("laag")).replace(/^objecten\./i, ""));
  return (
    LAYERS.find((layer) => normaliseName(layer) === named) ??
    Object.entries(LAYER_BY_COLUMN).find(([column]) => properties.has(column) && (!named || column === "vnnr"))?.[1]
  );
}

const cellOf = ({ properties }: Feature, column: string) => asText(properties.get(normaliseName(column))).trim();

const positionsOf = (coordinates: unknown): unknown =>
  Array.isArray(asArray(coordinates)[0]) ? asArray(coordinates).map(positionsOf) : positionOf(coordinates);

const GEOMETRY_TYPES = ["Point", "LineString", "Polygon", "MultiPoint", "MultiLineString", "MultiPolygon"];

/** A GIS often saves one point or line as a MultiPoint or MultiLineString, which is unwrapped here. */
function geometryOf({ geometry }: Feature) {
  const type = GEOMETRY_TYPES.find((each) => each.toLowerCase() === typeOf(geometry)) ?? "";
  const coordinates = asArray(asObject(geometry).coordinates);
  const isSingle = /^Multi(Point|Line)/.test(type) && coordinates.length === 1;
  return {
    type: isSingle ? type.replace("Multi", "") : type,
    coordinates: positionsOf(isSingle ? coordinates[0] : coordinates),
  };
}

/**
 * Reads GeoJSON in WGS84 or RD. A plan with an invalid feature is skipped whole, so that it can't silently lose a
 * hazard.
 */
export async function readImroi(file: Buffer, vocabulary: Vocabulary, timeZone: string) {
  const diagnostics = new Diagnostics();
  const text = await openTextFile(file, MAX_PLAN_FILE_BYTES, diagnostics);
  if (text.syntax !== "json") throw new FormatError("file-plans-not-geojson");
  const features: Feature[] = [];
  const { isTruncated } = await walkFeatures(text.read(), ({ feature, row }) => {
    const properties = new Map(
      Object.entries(asObject(feature.properties)).map(([name, value]) => [normaliseName(name), value]),
    );
    if (!properties.has("id")) properties.set("id", feature.id);
    const layer = detectLayer(properties);
    if (!layer) return diagnostics.skip(UNKNOWN_LAYER, row, asText(properties.get("layer")));
    // The shapes of footprints (geovlak) and circles aren't read, because they are computed from the other data.
    if (layer === "geovlak") return;
    const geometry = layer === CIRCLE_LAYER ? null : feature.geometry;
    checkLimit(FEATURES, features.push({ row, layer, properties, geometry, children: [] }));
  });
  if (isTruncated) throw truncatedFile();

  const objects = groupByObject(features, diagnostics);
  if (objects.length === 0) throw new FormatError("file-no-plans");
  const layers = new Set(features.map(({ layer }) => layer));
  const keys = new Set<string>();
  const slicer = new TimeSlicer();
  const plans: ParsedPlan[] = [];
  const planErrors: ImportWarning[] = [];
  for (const object of objects) {
    const cursor = { row: object.row };
    try {
      const plan = parsePlan(object, layers, cursor, {
        ...vocabulary,
        timeZone,
        warnOnce: (...warning) => diagnostics.warnOnce(cursor.row, ...warning),
      });
      if (plan.key && keys.has(plan.key)) throw new PlanError("plan-error-duplicate-key", { column: KEY_COLUMN });
      keys.add(plan.key ?? "");
      plans.push(plan);
    } catch (error) {
      if (!(error instanceof PlanError)) throw error;
      const name = cellOf(object, "formelenaam").slice(0, 60);
      planErrors.push({ row: cursor.row, ...message("plan-skipped", { name, reason: error.reason }) });
    }
    if (slicer.shouldYield) await slicer.yield();
  }
  text.checkSpelling(plans.map(({ fields }) => fields.name));
  if (planErrors.length > MAX_PLAN_ERRORS)
    diagnostics.warnAboutFile("plans-more-errors", { total: planErrors.length, listed: MAX_PLAN_ERRORS });
  return {
    plans,
    layers,
    skipped: diagnostics.skipped + planErrors.length,
    warnings: [...diagnostics.warnings, ...planErrors.slice(0, MAX_PLAN_ERRORS)],
  };
}

/**
 * Attaches each feature to its object, and each circle to its substance. In IMROI, a feature on a floor may name only
 * the floor and not the object.
 */
function groupByObject(features: Feature[], diagnostics: Diagnostics): Feature[] {
  function byId(layer: string): Map<string, Feature> {
    const found = new Map<string, Feature>();
    for (const feature of features.filter((each) => each.layer === layer && cellOf(each, "id"))) {
      if (found.has(cellOf(feature, "id")))
        throw new FormatError("file-duplicate-feature-id", {
          layer,
          id: cellOf(feature, "id").slice(0, 40),
          line: feature.row,
        });
      found.set(cellOf(feature, "id"), feature);
    }
    return found;
  }
  const objects = byId("object");
  const floors = byId("bouwlagen");
  const substances = byId("gevaarlijkestof");
  for (const feature of features.filter(({ layer }) => layer !== "object")) {
    const floor = floors.get(cellOf(feature, "bouwlaag_id"));
    const parent =
      feature.layer === CIRCLE_LAYER
        ? substances.get(cellOf(feature, "gevaarlijkestof_id"))
        : objects.get(cellOf(feature, "object_id") || (floor ? cellOf(floor, "object_id") : ""));
    if (parent) parent.children.push(feature);
    else diagnostics.skip(ORPHAN, feature.row);
  }
  return features.filter(({ layer }) => layer === "object");
}

/** Describes the first issue that the schema found, by the file's own column name. */
function validationError({ issues }: z.ZodError, layer: string, columns: Columns): PlanError {
  const field = issues[0]?.path[0];
  if (field === "geometry" || field === "location") return new PlanError("plan-error-geometry", { layer });
  const column = Object.keys(columns).find((each) => columns[each]?.[0] === field) ?? String(field);
  const [error = message("invalid")] = fieldErrorsOf(issues).map(({ path: _, ...fieldError }) => fieldError);
  return new PlanError("plan-error-invalid-value", { layer, column, error });
}

/** Keeps `cursor` on the line of the feature that is being read, so that the caller can report errors there. */
function parsePlan(
  object: Feature,
  layers: ReadonlySet<string>,
  cursor: { row: number },
  context: ValueContext,
): ParsedPlan {
  function read<Value>(feature: Feature, columns: Columns, schema: z.ZodType<Value>, extraFields: object = {}): Value {
    cursor.row = feature.row;
    const { data, error } = schema.safeParse({
      ...readProperties(feature.properties, columns, context),
      ...extraFields,
    });
    if (!error) return data;
    throw validationError(error, feature.layer, columns);
  }
  const childrenIn = (layer: string) => object.children.filter((child) => child.layer === layer);
  const floors = new Map(childrenIn("bouwlagen").map((floor) => [cellOf(floor, "id"), floor]));

  function floorIn(feature: Feature): unknown {
    if (!cellOf(feature, "bouwlaag_id")) return null;
    const floor = floors.get(cellOf(feature, "bouwlaag_id"));
    cursor.row = feature.row;
    if (!floor) throw new PlanError("plan-error-unknown-floor", { layer: feature.layer });
    return readProperties(floor.properties, { bouwlaag: ["floor", "number"] }, context).floor;
  }

  const items = object.children.flatMap((feature) => {
    const { kind, columns = {} } = ITEM_LAYERS.get(feature.layer) ?? {};
    if (!kind) return [];
    const floor = (kind === "symbol" || kind === "substance") && { floor: floorIn(feature) };
    const circles = kind === "substance" && {
      circles: feature.children.map((circle) => readProperties(circle.properties, CIRCLE_COLUMNS, context)),
    };
    const omittedFields = [
      ...Object.entries(columns).flatMap(([column, [field]]) =>
        feature.properties.has(normaliseName(column)) ? [] : field,
      ),
      ...(floor && !feature.properties.has(normaliseName("bouwlaag_id")) ? ["floor"] : []),
      ...(circles && !layers.has(CIRCLE_LAYER) ? ["circles"] : []),
    ];
    return {
      item: read(feature, columns, newPlanItem, { kind, geometry: geometryOf(feature), ...floor, ...circles }),
      omittedFields,
    };
  });
  const lists = {
    ...(layers.has("aanwezig") && {
      presence: childrenIn("aanwezig").map((feature) => read(feature, PRESENCE_COLUMNS, presence)),
    }),
    ...(layers.has("contactpersoon") && {
      contacts: childrenIn("contactpersoon").map((feature) => read(feature, CONTACT_COLUMNS, contact)),
    }),
  };
  const fields = read(object, OBJECT_COLUMNS, planFields.required({ name: true, location: true }), {
    location: geometryOf(object),
    ...lists,
  });
  if (object.properties.get("plusinfo")) context.warnOnce("plans-private-info-ignored");
  const key = cellOf(object, KEY_COLUMN).toLowerCase() || undefined;
  if (key && !/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(key))
    throw new PlanError("plan-error-damaged-key", { column: KEY_COLUMN });
  return { row: object.row, key, fields, items };
}
