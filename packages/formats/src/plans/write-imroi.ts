import { floorOf, itemsOfKind, type Plan, type Shape } from "@gripboard/contract";
import { arcOf } from "@gripboard/hazmat";
import { rdOf } from "../coordinates/rd.ts";
import { asArray } from "../input/values.ts";
import {
  CIRCLE_COLUMNS,
  CIRCLE_LAYER,
  CONTACT_COLUMNS,
  type Columns,
  DAYS,
  ITEM_LAYERS,
  KEY_COLUMN,
  layerOf,
  OBJECT_COLUMNS,
  PRESENCE_COLUMNS,
  type ValueFormat,
  type Vocabulary,
} from "./imroi.ts";

const RD_CRS = { type: "name", properties: { name: "urn:ogc:def:crs:EPSG::28992" } };

type Feature = { layer: string; properties: object; geometry: Shape | null };

function formatValue(value: unknown, format: ValueFormat, { lists, users }: Vocabulary): unknown {
  if (value === null) return null;
  if (format === "user") return users.find(({ id }) => id === value)?.username;
  if (format === "days")
    return asArray(value)
      .map((day) => DAYS[Number(day) - 1])
      .join();
  if (typeof format === "string") return value;
  if ("words" in format) return format.words[String(value)];
  return format.list === "matrix-codes" ? value : lists[format.list].find(({ code }) => code === value)?.labelNl;
}

function featuresOf(plan: Plan, vocabulary: Vocabulary): Feature[] {
  const propertiesOf = (source: object, columns: Columns) =>
    Object.fromEntries(
      Object.entries(columns).map(([column, [field, format]]) => [
        column,
        formatValue(Reflect.get(source, field), format, vocabulary),
      ]),
    );
  const object_id = plan.id;
  const floors = itemsOfKind(plan.items, "floor");
  return [
    {
      layer: "object",
      properties: { id: plan.id, [KEY_COLUMN]: plan.key, ...propertiesOf(plan, OBJECT_COLUMNS) },
      geometry: plan.location,
    },
    ...(plan.footprint ? [{ layer: "geovlak", properties: { object_id }, geometry: plan.footprint }] : []),
    ...plan.presence.map((each) => ({
      layer: "aanwezig",
      properties: { object_id, ...propertiesOf(each, PRESENCE_COLUMNS) },
      geometry: null,
    })),
    ...plan.contacts.map((each) => ({
      layer: "contactpersoon",
      properties: { object_id, ...propertiesOf(each, CONTACT_COLUMNS) },
      geometry: null,
    })),
    ...plan.items.map((item) => {
      const layer = layerOf(item, vocabulary.lists);
      const onFloor = ["symbol", "substance"].includes(item.kind) && {
        bouwlaag_id: floors.find(({ floor }) => floor === floorOf(item))?.id ?? null,
      };
      return {
        layer,
        properties: {
          id: item.id,
          object_id,
          ...onFloor,
          ...propertiesOf(item, ITEM_LAYERS.get(layer)?.columns ?? {}),
        },
        geometry: item.geometry,
      };
    }),
    ...itemsOfKind(plan.items, "substance").flatMap(({ id, geometry, circles }) =>
      circles.map(
        (circle): Feature => ({
          layer: CIRCLE_LAYER,
          properties: { gevaarlijkestof_id: id, ...propertiesOf(circle, CIRCLE_COLUMNS) },
          geometry: { type: "Polygon", coordinates: [arcOf(geometry.coordinates, circle.radiusM, 0, 360).reverse()] },
        }),
      ),
    ),
  ];
}

const projectToRd = (coordinates: unknown): unknown => {
  const [lon, lat] = asArray(coordinates);
  return typeof lon === "number" && typeof lat === "number" ? rdOf([lon, lat]) : asArray(coordinates).map(projectToRd);
};

/**
 * Writes one FeatureCollection, with a feature on each line that names its `layer`. The property `id` is only unique
 * within a layer, so each feature also gets a serial number, which GDAL needs.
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
      const inCrs =
        geometry && crs === "rd" ? { type: geometry.type, coordinates: projectToRd(geometry.coordinates) } : geometry;
      return `${++id > 1 ? "," : ""}\n${JSON.stringify({ type: "Feature", id, properties: { layer, ...properties }, geometry: inCrs })}`;
    });
    yield lines.join("");
  }
  yield "\n]}\n";
}
