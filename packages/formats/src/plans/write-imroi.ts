import { floorOf, itemsOfKind, type Plan, type Shape } from "@gripboard/contract";
import { arcOf } from "@gripboard/hazmat";
import { rdOf } from "../coordinates/rd.ts";
import { itemsOf } from "../input/values.ts";
import {
  CIRCLE,
  CIRCLE_LAYER,
  CONTACT,
  type Columns,
  DAYS,
  type Form,
  ITEM_LAYERS,
  KEY_COLUMN,
  layerOf,
  OBJECT,
  PRESENCE,
  type Vocabulary,
} from "./imroi.ts";

const RD_CRS = { type: "name", properties: { name: "urn:ogc:def:crs:EPSG::28992" } };

type Feature = { layer: string; properties: object; geometry: Shape | null };

function written(value: unknown, form: Form, { lists, users }: Vocabulary): unknown {
  if (value === null) return null;
  if (form === "user") return users.find(({ id }) => id === value)?.username;
  if (form === "days")
    return itemsOf(value)
      .map((day) => DAYS[Number(day) - 1])
      .join();
  if (typeof form === "string") return value;
  if ("words" in form) return form.words[String(value)];
  return form.list === "matrix-codes" ? value : lists[form.list].find(({ code }) => code === value)?.labelNl;
}

function featuresOf(plan: Plan, vocabulary: Vocabulary): Feature[] {
  const row = (thing: object, columns: Columns) =>
    Object.fromEntries(
      Object.entries(columns).map(([column, [field, form]]) => [
        column,
        written(Reflect.get(thing, field), form, vocabulary),
      ]),
    );
  const object_id = plan.id;
  const floors = itemsOfKind(plan.items, "floor");
  return [
    {
      layer: "object",
      properties: { id: plan.id, [KEY_COLUMN]: plan.key, ...row(plan, OBJECT) },
      geometry: plan.location,
    },
    ...(plan.footprint ? [{ layer: "geovlak", properties: { object_id }, geometry: plan.footprint }] : []),
    ...plan.presence.map((each) => ({
      layer: "aanwezig",
      properties: { object_id, ...row(each, PRESENCE) },
      geometry: null,
    })),
    ...plan.contacts.map((each) => ({
      layer: "contactpersoon",
      properties: { object_id, ...row(each, CONTACT) },
      geometry: null,
    })),
    ...plan.items.map((item) => {
      const layer = layerOf(item, vocabulary.lists);
      const onFloor = ["symbol", "substance"].includes(item.kind) && {
        bouwlaag_id: floors.find(({ floor }) => floor === floorOf(item))?.id ?? null,
      };
      return {
        layer,
        properties: { id: item.id, object_id, ...onFloor, ...row(item, ITEM_LAYERS.get(layer)?.columns ?? {}) },
        geometry: item.geometry,
      };
    }),
    ...itemsOfKind(plan.items, "substance").flatMap(({ id, geometry, circles }) =>
      circles.map(
        (circle): Feature => ({
          layer: CIRCLE_LAYER,
          properties: { gevaarlijkestof_id: id, ...row(circle, CIRCLE) },
          geometry: { type: "Polygon", coordinates: [arcOf(geometry.coordinates, circle.radiusM, 0, 360).reverse()] },
        }),
      ),
    ),
  ];
}

const projected = (coordinates: unknown): unknown => {
  const [lon, lat] = itemsOf(coordinates);
  return typeof lon === "number" && typeof lat === "number" ? rdOf([lon, lat]) : itemsOf(coordinates).map(projected);
};

/**
 * One collection, with a feature on each line that names its `layer`. An `id` is only unique within its layer, so a
 * feature has a number of its own too, which GDAL needs.
 */
export async function* writeImroi(
  plans: AsyncIterable<Plan>,
  vocabulary: Vocabulary,
  crs: "wgs84" | "rd",
): AsyncGenerator<string> {
  yield `{"type":"FeatureCollection","name":"objecten",${crs === "rd" ? `"crs":${JSON.stringify(RD_CRS)},` : ""}"features":[`;
  let id = 0;
  for await (const plan of plans) {
    const lines = featuresOf(plan, vocabulary).map(({ layer, properties, geometry }) => {
      const placed =
        geometry && crs === "rd" ? { type: geometry.type, coordinates: projected(geometry.coordinates) } : geometry;
      return `${++id > 1 ? "," : ""}\n${JSON.stringify({ type: "Feature", id, properties: { layer, ...properties }, geometry: placed })}`;
    });
    yield lines.join("");
  }
  yield "\n]}\n";
}
