import {
  type CollectionName,
  collectionName,
  GEOJSON,
  instantAt,
  JSON_SCHEMA,
  OPENAPI_3_0,
  ogcApiDocument,
} from "@gripboard/contract";
import type { Request } from "express";
import manifest from "../../../../../package.json" with { type: "json" };
import { publicUrlOf } from "../../platform/access/requests.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { getEntity } from "../../platform/journal/tables.ts";
import { found } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { findFeature, listFeatures } from "./features.ts";
import { LAYERS } from "./layers.ts";
import { movingRegionsOf } from "./moving-regions.ts";
import { asJsonSchema, asXmlSchema, extentOf, schemaOf } from "./schemas.ts";

const SCHEMA_RELATION = "http://www.opengis.net/def/rel/ogc/1.0/schema";
const CONFORMANCE = "http://www.opengis.net/spec/ogcapi-features-1/1.0/conf";

const parseCollection = (name: string) => found(collectionName.safeParse(name).data, "collection");

export function gisRoutes({ db, clock, config, exercise }: Services<"db" | "clock" | "config" | "exercise">) {
  const link = (request: Request, rel: string, path: string, type = "application/json") => ({
    rel,
    type,
    href: new URL(path, publicUrlOf(config, request)).href,
  });
  const withExercisePrefix = (title: string) => (exercise ? `EXERCISE: ${title}` : title);

  async function describe(request: Request, id: CollectionName) {
    const box = await extentOf(db, id);
    return {
      id,
      title: withExercisePrefix(LAYERS[id].title),
      itemType: "feature" as const,
      extent: box && { spatial: { bbox: [box] } },
      links: [
        link(request, "self", `/ogc/collections/${id}`),
        link(request, "items", `/ogc/collections/${id}/items`, GEOJSON),
        link(request, SCHEMA_RELATION, `/ogc/collections/${id}/schema`, JSON_SCHEMA),
        // GDAL 3.6 only knows this relation with a capital B.
        link(request, "describedBy", `/ogc/collections/${id}/schema.xsd`, "application/xml"),
      ],
    };
  }

  return {
    getOgcLanding: async (_, { request }) => ({
      title: withExercisePrefix("Gripboard"),
      links: [
        link(request, "self", "/ogc"),
        link(request, "service-desc", "/ogc/api", OPENAPI_3_0),
        link(request, "service-doc", "/reference", "text/html"),
        link(request, "conformance", "/ogc/conformance"),
        link(request, "data", "/ogc/collections"),
      ],
    }),

    getOgcApi: async () => ogcApiDocument(manifest.version),

    getOgcConformance: async () => ({ conformsTo: [`${CONFORMANCE}/core`, `${CONFORMANCE}/geojson`] }),

    async listCollections(_, { request }) {
      const collections = [];
      for (const id of collectionName.options) collections.push(await describe(request, id));
      return { collections, links: [link(request, "self", "/ogc/collections")] };
    },

    getCollection: async ({ params }, { request }) => describe(request, parseCollection(params.collection)),

    async getCollectionSchema({ params }, { request }) {
      const name = parseCollection(params.collection);
      const $id = link(request, "self", request.path).href;
      return { ...asJsonSchema(await schemaOf(db, name)), $id, title: LAYERS[name].title };
    },

    async getCollectionXmlSchema({ params }, { response }) {
      response.type("application/xml").send(asXmlSchema(await schemaOf(db, parseCollection(params.collection))));
    },

    async listFeatures({ params, query }, { request }) {
      const fetched = await listFeatures(db, parseCollection(params.collection), query);
      const features = fetched.slice(0, query.limit);
      const self = link(request, "self", request.originalUrl, GEOJSON);
      const next = new URL(self.href);
      next.searchParams.set("after", String(features.at(-1)?.id));
      return {
        type: "FeatureCollection",
        features,
        numberReturned: features.length,
        timeStamp: instantAt(clock()),
        links: fetched.length > features.length ? [self, { ...self, rel: "next", href: next.href }] : [self],
      };
    },

    async getFeature({ params: { collection, id } }, { request }) {
      const feature = found(await findFeature(db, parseCollection(collection), id), "feature");
      const self = link(request, "self", request.path, GEOJSON);
      return { ...feature, links: [self, link(request, "collection", `/ogc/collections/${collection}`)] };
    },

    async getMovingRegions({ params: { id } }) {
      await getEntity(db, "incident", id);
      return { type: "FeatureCollection", features: await movingRegionsOf(db, id, instantAt(clock())) };
    },
  } satisfies Partial<Handlers>;
}
