import {
  type BodyOf,
  contact,
  damageCircle,
  fieldErrorsOf,
  MAX_PLAN_PERIODS,
  type MessageArgs,
  message,
  type NewPlanItem,
  newPlanItem,
  planFields,
  presence,
} from "@gripboard/contract";
import type { z } from "zod";
import type { FileCoordinates } from "../coordinates/file-coordinates.ts";
import { normaliseName } from "../input/names.ts";
import { cellOf, type Feature, geometryOf } from "./features.ts";
import {
  CIRCLE_COLUMNS,
  CIRCLE_LAYER,
  CONTACT_COLUMNS,
  type Columns,
  ITEM_LAYERS,
  KEY_COLUMN,
  OBJECT_COLUMNS,
  PRESENCE_COLUMNS,
} from "./imroi.ts";
import type { OivObject } from "./oiv/group.ts";
import { changed } from "./oiv/translate.ts";
import { PlanError, readProperties, type ValueContext } from "./read-values.ts";

/** `omittedFields` are the fields for which the file has no column. A stored item keeps its values for those. */
export type ParsedPlanItem = { item: NewPlanItem; omittedFields: string[] };

/** With `isAddition`, the file can only change a plan that is there already. */
export type ParsedPlan = {
  row: number;
  key: string | undefined;
  fields: BodyOf<"createPlan">;
  items: ParsedPlanItem[];
  isAddition: boolean;
};

export type PlanContext = ValueContext & {
  layers: ReadonlySet<string>;
  coordinates: FileCoordinates;
  /** Regions extend OIV's lists, so a value from there that can't be read is kept as text, and stops nothing. */
  isLenient: boolean;
  /** The line of the feature that is being read, for errors and warnings. */
  cursor: { row: number };
  warn(...warning: MessageArgs): void;
};

const MAX_LABEL_LENGTH = 200;
const TEXT_FIELDS = ["label", "note", "role", "particulars"];
const HAZARD_LAYERS = ["gevaarlijkestof", "dreiging"];

/** Describes the first issue that the schema found, by the file's own column name. */
function validationError({ issues }: z.ZodError, layer: string, columns: Columns): PlanError {
  const field = issues[0]?.path[0];
  if (field === "geometry" || field === "location") return new PlanError("plan-error-geometry", { layer });
  const column = Object.keys(columns).find((each) => columns[each]?.[0] === field) ?? String(field);
  const [error = message("invalid")] = fieldErrorsOf(issues).map(({ path: _, ...fieldError }) => fieldError);
  return new PlanError("plan-error-invalid-value", { layer, column, error });
}

/** Shortens a text that is too long, and moves any other value into the feature's label or note. */
function withoutBadValue(feature: Feature, column: string, columns: Columns): Feature | undefined {
  const value = cellOf(feature, column);
  if (!value) return undefined;
  if (value.length > MAX_LABEL_LENGTH)
    return changed(feature, { [column]: `${value.slice(0, MAX_LABEL_LENGTH - 1)}…` });
  const textColumn = Object.keys(columns).find((each) => TEXT_FIELDS.includes(columns[each]?.[0] ?? ""));
  if (!textColumn || textColumn === column) return undefined;
  return changed(feature, {
    [column]: "",
    [textColumn]: `${cellOf(feature, textColumn)} (${column}: ${value})`.trim(),
  });
}

export function parsePlan(object: OivObject, context: PlanContext): ParsedPlan {
  const { layers, coordinates, isLenient, cursor } = context;

  function read<Value>(feature: Feature, columns: Columns, schema: z.ZodType<Value>, extraFields: object = {}): Value {
    cursor.row = feature.row;
    try {
      const { data, error } = schema.safeParse({
        ...readProperties(feature.properties, columns, context),
        ...extraFields,
      });
      if (!error) return data;
      throw validationError(error, feature.layer, columns);
    } catch (error) {
      const column = isLenient && error instanceof PlanError && String(error.reason.params?.column ?? "");
      const mended = column && withoutBadValue(feature, column, columns);
      if (!mended) throw error;
      context.warn("plan-value-kept-as-text", { column, text: cellOf(feature, column).slice(0, 60) });
      return read(mended, columns, schema, extraFields);
    }
  }

  /** In a lenient file, one part that can't be read is left out with a warning, and the rest of its plan is kept. */
  function readEach<Value>(features: Feature[], readOne: (feature: Feature) => Value): Value[] {
    return features.flatMap((feature) => {
      try {
        return [readOne(feature)];
      } catch (error) {
        if (!isLenient || !(error instanceof PlanError)) throw error;
        context.warn("plan-part-left-out", { name: cellOf(object, "formelenaam"), reason: error.reason });
        return [];
      }
    });
  }

  const childrenIn = (layer: string) => object.children.filter((child) => child.layer === layer);
  const floors = new Map(childrenIn("bouwlagen").map((floor) => [cellOf(floor, "id"), floor]));

  function floorIn(feature: Feature): unknown {
    if (feature.floor !== undefined) return feature.floor;
    if (!cellOf(feature, "bouwlaag_id")) return null;
    const floor = floors.get(cellOf(feature, "bouwlaag_id"));
    cursor.row = feature.row;
    if (!floor) throw new PlanError("plan-error-unknown-floor", { layer: feature.layer });
    return readProperties(floor.properties, { bouwlaag: ["floor", "number"] }, context).floor;
  }

  function geometryFor(feature: Feature) {
    const geometry = geometryOf(feature, coordinates);
    const isLostHazard = HAZARD_LAYERS.includes(feature.layer) && !(geometry.type === "Point" && geometry.coordinates);
    if (!isLenient || !isLostHazard) return geometry;
    context.warn("plan-hazard-without-point", { name: cellOf(object, "formelenaam") });
    return geometryOf(object, coordinates);
  }

  const readCircle = (circle: Feature) =>
    isLenient ? read(circle, CIRCLE_COLUMNS, damageCircle) : readProperties(circle.properties, CIRCLE_COLUMNS, context);

  function readItem(feature: Feature): ParsedPlanItem {
    cursor.row = feature.row;
    const { kind, columns = {} } = ITEM_LAYERS.get(feature.layer) ?? {};
    const floor = (kind === "symbol" || kind === "substance") && { floor: floorIn(feature) };
    const circles = kind === "substance" && { circles: readEach(feature.children, readCircle) };
    const hasFloorColumn = feature.floor !== undefined || feature.properties.has(normaliseName("bouwlaag_id"));
    const omittedFields = [
      ...Object.entries(columns).flatMap(([column, [field]]) =>
        feature.properties.has(normaliseName(column)) ? [] : field,
      ),
      ...(feature.isPointGuessed ? ["geometry"] : []),
      ...(floor && !hasFloorColumn ? ["floor"] : []),
      ...(circles && !layers.has(CIRCLE_LAYER) ? ["circles"] : []),
    ];
    const item = read(feature, columns, newPlanItem, { kind, geometry: geometryFor(feature), ...floor, ...circles });
    return { item, omittedFields };
  }

  const items = readEach(
    object.children.filter(({ layer }) => ITEM_LAYERS.has(layer)),
    readItem,
  );
  function listOf<Value>(layer: string, columns: Columns, schema: z.ZodType<Value>): Value[] {
    const values = readEach(childrenIn(layer), (feature) => read(feature, columns, schema));
    if (!isLenient || values.length <= MAX_PLAN_PERIODS) return values;
    context.warn("plan-list-shortened", { name: cellOf(object, "formelenaam"), layer, limit: MAX_PLAN_PERIODS });
    return values.slice(0, MAX_PLAN_PERIODS);
  }
  const fields = read(object, OBJECT_COLUMNS, planFields.required({ name: true, location: true }), {
    location: geometryOf(object, coordinates),
    ...(layers.has("aanwezig") && { presence: listOf("aanwezig", PRESENCE_COLUMNS, presence) }),
    ...(layers.has("contactpersoon") && { contacts: listOf("contactpersoon", CONTACT_COLUMNS, contact) }),
  });
  if (object.properties.get("plusinfo")) context.warnOnce("plans-private-info-ignored");
  const key = cellOf(object, KEY_COLUMN).toLowerCase() || undefined;
  if (key && !/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(key))
    throw new PlanError("plan-error-damaged-key", { column: KEY_COLUMN });
  return { row: object.row, key, fields, items, isAddition: object.isAddition ?? false };
}
