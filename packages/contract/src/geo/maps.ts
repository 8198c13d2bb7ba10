import { z } from "zod";
import { box, point, pointInQuery } from "../platform/geometry.ts";
import type { Routes } from "../platform/route.ts";
import { inRegion, instant, intInQuery, listOf, text } from "../platform/values.ts";

export const MAX_TILE_ZOOM = 16;

/** Tiles have places from this zoom level on. */
export const MIN_PLACES_ZOOM = 11;

/** The map name of the exercise's fictional town. This map needs no attribution. */
export const FICTIONAL_TOWN = "Oefendam";

const mapExtract = z.object({
  name: z.string(),
  bounds: box.describe("Where nearly all of its roads lie"),
  importedAt: instant,
  roads: z.int(),
  addresses: z.int(),
  places: z.int(),
});
export type MapExtract = z.infer<typeof mapExtract>;

const foundAddress = z.object({
  label: z.string(),
  kind: z.enum(["address", "street", "crossing", "place", "district", "coordinates"]),
  location: point,
  outsideRegion: z.boolean().optional(),
});
export type FoundAddress = z.infer<typeof foundAddress>;

const nearestAddress = z.object({
  label: z.string().nullable(),
  district: z.string().nullable(),
  location: point.nullable(),
  distanceM: z.number().nullable(),
});
export type NearestAddress = z.infer<typeof nearestAddress>;

/** A point farther than this from its nearest address is shown with the distance. */
const AT_ADDRESS_M = 50;

/**
 * Labels a point by its nearest address, with the distance if it is far, so that a crew doesn't take a field for the
 * farm.
 */
export const addressNear = ({ label, distanceM }: NearestAddress): string | null =>
  label && distanceM && distanceM > AT_ADDRESS_M ? `${label} (± ${Math.round(distanceM / 10) * 10} m)` : label;

const tileIndex = intInQuery(0, 2 ** MAX_TILE_ZOOM - 1);

export const mapRoutes = {
  listMaps: {
    method: "GET",
    path: "/api/maps",
    summary: "The map extracts in use, and the version of the tiles",
    permission: "read",
    response: listOf(mapExtract).extend({
      tileVersion: z.string(),
      baseTileVersion: z.string().describe("The version of the tiles' `base` part, which no change of a place alters"),
    }),
  },
  getTile: {
    method: "GET",
    path: "/api/tiles/{z}/{x}/{y}",
    summary: "One vector tile of the base map",
    permission: "read",
    params: z.object({ z: intInQuery(0, MAX_TILE_ZOOM), x: tileIndex, y: tileIndex }),
    query: z.object({
      part: z.enum(["base", "places"]).optional().describe("Only the places, or all but those. By default, both"),
      v: text(100).optional().describe("With the part's current version, the tile may be cached"),
    }),
    produces: "application/vnd.mapbox-vector-tile",
    response: z.void(),
  },
  searchAddresses: {
    method: "GET",
    path: "/api/addresses",
    summary: "Find an address, postcode, crossing, named place or coordinates; the best first",
    permission: "read",
    query: z.object({
      q: text(200),
      limit: intInQuery(1, 1000).default(10),
      region: inRegion.shape.region.describe("Among equally good matches, those in this region come first"),
    }),
    response: listOf(foundAddress),
  },
  getNearestAddress: {
    method: "GET",
    path: "/api/addresses/nearest",
    summary: "The address or street nearest to a point, and its district",
    permission: "read",
    query: z.object({ location: pointInQuery }),
    response: nearestAddress,
  },
} satisfies Routes;
