import { z } from "zod";
import { box, numbersInQuery, shape } from "../platform/geometry.ts";
import { errorText } from "../platform/messages/field-errors.ts";
import type { Routes } from "../platform/route.ts";
import { idInPath, instant, intInQuery } from "../platform/values.ts";

export const collectionName = z.enum([
  "incidents",
  "teams",
  "team_tracking",
  "incident_areas",
  "plumes",
  "counts",
  "measurements",
  "drawings_points",
  "drawings_lines",
  "drawings_areas",
  "places",
  "plans",
  "sections",
  "centres",
  "alerts",
  "surges",
  "warnings",
] as const);
export type CollectionName = z.infer<typeof collectionName>;

const MAX_FEATURES_PER_PAGE = 10_000;

/** Heights are ignored. West may be greater than east, for a box that crosses the date line. */
const bbox = numbersInQuery
  .transform((numbers) => (numbers.length === 6 ? numbers.filter((_, index) => index % 3 < 2) : numbers))
  .pipe(box.refine(([, south, , north]) => south <= north, errorText("expected-box")))
  .describe("west,south,east,north");

const datetime = z
  .string()
  .transform((text) => (text.includes("/") ? text.split("/") : [text, text]))
  .transform((ends) => ends.map((end) => (end === "" || end === ".." ? null : end)))
  .pipe(z.tuple([instant.nullable(), instant.nullable()]))
  .refine(([from, to]) => !from || !to || from <= to, errorText("interval-reversed"))
  .describe("An instant, or two with a slash between them. Two dots leave an end open");

const links = z.array(z.object({ rel: z.string(), href: z.string(), type: z.string(), title: z.string().optional() }));

const feature = z.object({
  type: z.literal("Feature"),
  id: z.union([z.int(), z.string()]),
  geometry: shape.nullable(),
  properties: z.record(z.string(), z.union([z.string(), z.number()]).nullable()),
});
export type GisFeature = z.infer<typeof feature>;

const collection = z.object({
  id: collectionName,
  title: z.string(),
  itemType: z.literal("feature"),
  extent: z
    .object({ spatial: z.object({ bbox: z.array(z.array(z.number())) }) })
    .optional()
    .describe("An empty layer has none"),
  links,
});

const movingPolygon = z.object({
  type: z.literal("MovingPolygon"),
  interpolation: z.literal("Step"),
  datetimes: z.array(instant),
  coordinates: z.array(z.array(z.array(z.array(z.number())))),
});
export type MovingPolygon = z.infer<typeof movingPolygon>;

const movingRegion = z.object({
  type: z.literal("Feature"),
  properties: feature.shape.properties,
  temporalGeometry: z.union([
    movingPolygon,
    z.object({ type: z.literal("MovingGeometryCollection"), prisms: z.array(movingPolygon) }),
  ]),
});
export type MovingRegion = z.infer<typeof movingRegion>;

export const GEOJSON = "application/geo+json";
export const JSON_SCHEMA = "application/schema+json";
export const OPENAPI_3_0 = "application/vnd.oai.openapi+json;version=3.0";

const format = z.strictObject({
  f: z.enum(["json", "geojson"]).optional().describe("Accepted for GIS tools, and ignored"),
});

const ogc = { method: "GET", permission: "read", basic: true, query: format } as const;

/** The name isn't validated here, because the standard asks for a 404 when a collection is unknown. */
const inCollection = z.object({ collection: z.string().describe(collectionName.options.join(", ")) });

export const gisRoutes = {
  getOgcLanding: {
    ...ogc,
    path: "/ogc",
    summary: "The landing page of OGC API Features",
    response: z.object({ title: z.string(), links }),
  },
  getOgcApi: {
    ...ogc,
    path: "/ogc/api",
    summary: "The routes under /ogc, as OpenAPI 3.0",
    jsonType: OPENAPI_3_0,
    response: z.looseObject({ openapi: z.string() }),
  },
  getOgcConformance: {
    ...ogc,
    path: "/ogc/conformance",
    summary: "The parts of the standard that are served",
    response: z.object({ conformsTo: z.array(z.string()) }),
  },
  listCollections: {
    ...ogc,
    path: "/ogc/collections",
    summary: "The layers",
    response: z.object({ collections: z.array(collection), links }),
  },
  getCollection: {
    ...ogc,
    path: "/ogc/collections/{collection}",
    summary: "One layer",
    params: inCollection,
    response: collection,
  },
  getCollectionSchema: {
    ...ogc,
    path: "/ogc/collections/{collection}/schema",
    summary: "The fields of a layer and their types, as JSON Schema",
    params: inCollection,
    jsonType: JSON_SCHEMA,
    response: z.looseObject({ title: z.string() }),
  },
  getCollectionXmlSchema: {
    ...ogc,
    path: "/ogc/collections/{collection}/schema.xsd",
    summary: "The same as XML Schema, from which GDAL also reads the type of geometry",
    params: inCollection,
    produces: "application/xml",
    response: z.void(),
  },
  listFeatures: {
    ...ogc,
    path: "/ogc/collections/{collection}/items",
    recordedAs: "export",
    summary: "A page of a layer's features. The link `next` leads to the rest",
    params: inCollection,
    query: format.extend({
      limit: intInQuery(1, Number.MAX_SAFE_INTEGER)
        .overwrite((limit) => Math.min(limit, MAX_FEATURES_PER_PAGE))
        .default(1000)
        .describe(`More than ${MAX_FEATURES_PER_PAGE} counts as that many`),
      bbox: bbox.optional(),
      datetime: datetime.optional(),
      after: z.string().optional().describe("The last id of the page before"),
    }),
    jsonType: GEOJSON,
    response: z.object({
      type: z.literal("FeatureCollection"),
      features: z.array(feature),
      numberReturned: z.int(),
      timeStamp: instant,
      links,
    }),
  },
  getFeature: {
    ...ogc,
    path: "/ogc/collections/{collection}/items/{id}",
    summary: "One feature",
    params: inCollection.extend({ id: z.string() }),
    jsonType: GEOJSON,
    response: feature.extend({ links }),
  },
  getMovingRegions: {
    method: "GET",
    path: "/api/incidents/{id}/moving-regions",
    summary: "An incident's areas and plume contours over time, as Moving Features JSON",
    permission: "read",
    params: idInPath,
    response: z.object({ type: z.literal("FeatureCollection"), features: z.array(movingRegion) }),
  },
} satisfies Routes;
