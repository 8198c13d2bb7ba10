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
  outdated: z.boolean().describe("Whether a new import would read more from the same file"),
});
export type MapExtract = z.infer<typeof mapExtract>;

const headingDeg = z.number().describe("On one carriageway: the direction of its traffic, clockwise from north");

const foundAddress = z.object({
  label: z.string(),
  kind: z.enum(["address", "street", "crossing", "place", "district", "coordinates", "post", "exit"]),
  location: point,
  outsideRegion: z.boolean().optional(),
  certain: z
    .boolean()
    .optional()
    .describe("Only on the first: it is just what was typed, and nothing else fits as well"),
  doubt: z
    .enum([
      "guess",
      "spelling",
      "unknown-words",
      "other-house",
      "other-town",
      "other-postcode",
      "which-side",
      "off-map",
      "swapped",
    ])
    .optional()
    .describe("Why it may not be what was meant"),
  note: z.string().optional().describe("The typed words that it doesn't account for, such as a floor"),
  otherName: z.string().optional().describe("The name by which it was found, if that isn't the one in its label"),
  headingDeg: headingDeg.optional(),
});
export type FoundAddress = z.infer<typeof foundAddress>;

const nearestAddress = z.object({
  label: z.string().nullable(),
  district: z.string().nullable(),
  location: point.nullable(),
  distanceM: z.number().nullable(),
  carriageways: z
    .array(z.object({ label: z.string(), location: point, headingDeg }))
    .optional()
    .describe("For a point on a road with a carriageway for each direction: those, the nearest first"),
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

/** A link to a map can be this long. */
export const MAX_ADDRESS_QUERY_LENGTH = 2000;

const tileIndex = intInQuery(0, 2 ** MAX_TILE_ZOOM - 1);

export const mapRoutes = {
  listMaps: {
    method: "GET",
    path: "/api/maps",
    partners: true,
    summary: "The map extracts in use, and the version of the tiles",
    permission: "read",
    response: listOf(mapExtract).extend({
      tileVersion: z.string(),
      baseTileVersion: z.string().describe("The version of the tiles' `base` part, which no change of a place alters"),
    }),
  },
  removeMap: {
    method: "DELETE",
    path: "/api/maps/{name}",
    summary: "Take a map extract out of service. Its places go with it, unless they were edited or are in use",
    permission: "administer",
    params: z.object({ name: text(200).min(1) }),
    response: z.object({}),
  },
  getTile: {
    method: "GET",
    path: "/api/tiles/{z}/{x}/{y}",
    partners: true,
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
    summary: "Find an address, postcode, crossing, named place, kilometre post, exit or pasted place; the best first",
    permission: "read",
    query: z.object({
      q: text(MAX_ADDRESS_QUERY_LENGTH),
      limit: intInQuery(1, 1000).default(10),
      region: inRegion.shape.region.describe("Among equally good matches, those in or near this region come first"),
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
