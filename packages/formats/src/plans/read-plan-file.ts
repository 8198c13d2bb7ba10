import { type ImportWarning, message, type NewPlanItem, type PlanItem } from "@gripboard/contract";
import { FormatError, truncatedFile } from "../format-error.ts";
import { walkFeatures } from "../geojson/features.ts";
import { Diagnostics } from "../input/diagnostics.ts";
import { checkLimit, limitOf } from "../input/limit.ts";
import { normaliseName } from "../input/names.ts";
import type { TextFile } from "../input/text-file.ts";
import { TimeSlicer } from "../input/time-slicer.ts";
import { asObject, asText } from "../input/values.ts";
import type { ReadContext } from "../tables/read-context.ts";
import { cellOf, type Feature, ORPHAN, UNKNOWN_LAYER } from "./features.ts";
import { CIRCLE_LAYER, ITEM_LAYERS, KEY_COLUMN, layerOf, type Vocabulary } from "./imroi.ts";
import { groupOiv, type OivObject } from "./oiv/group.ts";
import { coverageOf, isFromOiv, tableOf } from "./oiv/layers.ts";
import { type ParsedPlan, parsePlan } from "./parse-plan.ts";
import { PlanError } from "./read-values.ts";

export const MAX_PLAN_FILE_BYTES = 50 * 2 ** 20;

const FEATURES = limitOf("file-too-many-features", { limit: 200_000 });
const MAX_PLAN_ERRORS = 100;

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

function detectLayer({ layer: layerName, properties }: Feature): string | undefined {
  const named = normaliseName(asText(properties.get("layer") ?? properties.get("laag")).replace(/^objecten\./i, ""));
  const isNamed = (layer: string) => normaliseName(layer) === (named || normaliseName(layerName));
  const [, byColumn] =
    Object.entries(LAYER_BY_COLUMN).find(([column]) => properties.has(column) && (!named || column === "vnnr")) ?? [];
  return named ? (LAYERS.find(isNamed) ?? byColumn) : (byColumn ?? LAYERS.find(isNamed));
}

/** A feature's layer is named by a column, by its id if it comes from a map server, or by its collection. */
async function readFeatures(text: TextFile): Promise<Feature[]> {
  const features: Feature[] = [];
  const { isTruncated } = await walkFeatures(text, ({ feature, row, collection }) => {
    const properties = new Map(
      Object.entries(asObject(feature.properties)).map(([name, value]) => [normaliseName(name), value]),
    );
    const [, layerInId, numberInId] = /^(\w+)\.([\w-]+)$/.exec(asText(feature.id)) ?? [];
    if (!properties.has("id")) properties.set("id", numberInId ?? feature.id ?? properties.get("fid"));
    const layer = asText(properties.get("layer") ?? properties.get("laag")) || (layerInId ?? collection);
    checkLimit(FEATURES, features.push({ row, layer, properties, geometry: feature.geometry, children: [] }));
  });
  if (isTruncated) throw truncatedFile();
  return features;
}

type Contents = { objects: OivObject[]; layers: Set<string>; covers(item: PlanItem | NewPlanItem): boolean };

function imroiContents(all: Feature[], { lists }: Vocabulary, diagnostics: Diagnostics): Contents {
  const features = all.flatMap((feature) => {
    const layer = detectLayer(feature);
    if (!layer) diagnostics.skip(UNKNOWN_LAYER, feature.row, cellOf(feature, "layer"));
    // Footprints (geovlak) aren't read, because they are computed from the other data.
    return layer && layer !== "geovlak" ? { ...feature, layer } : [];
  });
  const layers = new Set(features.map(({ layer }) => layer));
  return { objects: groupByObject(features, diagnostics), layers, covers: (item) => layers.has(layerOf(item, lists)) };
}

function oivContents(features: Feature[], sheets: string[], { lists }: Vocabulary, diagnostics: Diagnostics): Contents {
  for (const feature of features)
    if (!feature.layer && feature.properties.has("basisregidentifier")) feature.layer = "object";
  const { objects, incompleteTables } = groupOiv(features, lists, diagnostics);
  const present = new Set([...sheets, ...features.map(({ layer }) => layer)]);
  const names = [...present].filter((name) => !incompleteTables.has(tableOf(name).table));
  const layers = new Set(names.map((name) => tableOf(name).table));
  return { objects, layers, covers: coverageOf(names, lists) };
}

/**
 * Reads plans in IMROI 4.0.0's form, or from OIV. In the first form, a plan with an invalid feature is skipped whole, so
 * that it can't silently lose a hazard. `covers` says whether the file replaces a stored item.
 */
export async function readPlanFile(file: Buffer, vocabulary: Vocabulary, timeZone: string, context: ReadContext) {
  const diagnostics = new Diagnostics();
  const text = await context.open(file, MAX_PLAN_FILE_BYTES, { allLayers: true });
  if (text.syntax !== "json") throw new FormatError("file-plans-not-geojson");
  const features = await readFeatures(text);
  const isLenient = features.some(isFromOiv);
  const { objects, layers, covers } = isLenient
    ? oivContents(features, text.sheets, vocabulary, diagnostics)
    : imroiContents(features, vocabulary, diagnostics);
  if (objects.length === 0) throw new FormatError("file-no-plans");
  const keys = new Set<string>();
  const slicer = new TimeSlicer();
  const plans: ParsedPlan[] = [];
  const planErrors: ImportWarning[] = [];
  for (const object of objects) {
    const cursor = { row: object.row };
    try {
      const plan = parsePlan(object, {
        ...vocabulary,
        timeZone,
        layers,
        isLenient,
        cursor,
        coordinates: text.coordinates,
        warn: (...warning) => diagnostics.warn(cursor.row, ...warning),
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
    covers,
    isLenient,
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
