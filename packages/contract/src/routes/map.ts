import { z } from "zod";
import { box, boxInQuery, code, instant, intInQuery, listOf, point, pointInQuery, text } from "../values.ts";
import type { Routes } from "./route.ts";

export const MAX_TILE_ZOOM = 16;

/** The name under which the exercise imports its own town, which is owed no credit as map data. */
export const FICTIONAL_TOWN = "Oefendam";

export const IMPORT_KINDS = ["map", "tracks", "calls", "substances", "places", "plans"] as const;
export type ImportKind = (typeof IMPORT_KINDS)[number];

export const importResult = z.object({
  imported: z.int(),
  skipped: z.int(),
  warnings: z.array(z.object({ row: z.int().optional(), message: z.string() })),
  preview: z.record(z.string(), z.int()).optional().describe("After a dry run: how many of each kind the file holds"),
});
export type ImportResult = z.infer<typeof importResult>;

/** The lines of an import's answer when it is asked for as `application/x-ndjson`. */
export const importLine = z.object({
  progress: z.number().optional(),
  result: importResult.optional(),
  problem: z.unknown().optional(),
});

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
});
export type FoundAddress = z.infer<typeof foundAddress>;

const whereabouts = z.object({
  label: z.string().nullable(),
  district: z.string().nullable(),
  location: point.nullable(),
  distanceM: z.number().nullable(),
});
export type Whereabouts = z.infer<typeof whereabouts>;

/** From here on a point is not at its nearest address. */
const AT_ADDRESS_M = 50;

/** What to call a point. A crew must not take a spot in a field for the farm that it is named after. */
export const addressNear = ({ label, distanceM }: Whereabouts): string | null =>
  label && distanceM && distanceM > AT_ADDRESS_M ? `${label} (± ${Math.round(distanceM / 10) * 10} m)` : label;

function isTimeZone(name: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone: name }));
  } catch {
    return false;
  }
}

const timeZone = text(64).refine(isTimeZone, "Expected a time zone such as America/New_York");

const tileIndex = intInQuery(0, 2 ** MAX_TILE_ZOOM - 1);

export const mapRoutes = {
  importFile: {
    method: "POST",
    path: "/api/imports/{kind}",
    summary: "Import a file. Accept `application/x-ndjson` to get progress while it runs",
    permission: "administer",
    params: z.object({ kind: z.enum(IMPORT_KINDS) }),
    query: z.object({
      name: text(100).min(1).default("default").describe("For a map: it replaces the extract of this name"),
      bbox: boxInQuery.optional().describe("For a map: only what touches this box"),
      timeZone: timeZone.optional().describe("For calls: the zone of times that name none, if that isn't the centre's"),
      type: code.optional().describe("For places: the type of those whose row names none"),
      service: code.optional().describe("For stations: the service of those whose row names none"),
      dryRun: z.stringbool().default(false),
    }),
    upload: true,
    response: importResult,
  },
  listMaps: {
    method: "GET",
    path: "/api/maps",
    summary: "The extracts in service, and the version of the tiles",
    permission: "read",
    response: listOf(mapExtract).extend({ tileVersion: z.string() }),
  },
  getTile: {
    method: "GET",
    path: "/api/tiles/{z}/{x}/{y}",
    summary: "One vector tile of the base map",
    permission: "read",
    params: z.object({ z: intInQuery(0, MAX_TILE_ZOOM), x: tileIndex, y: tileIndex }),
    query: z.object({ v: text(100).optional().describe("With the current `tileVersion`, the tile may be cached") }),
    produces: "application/vnd.mapbox-vector-tile",
    response: z.void(),
  },
  searchAddresses: {
    method: "GET",
    path: "/api/addresses",
    summary: "Find an address, postcode, crossing, named place or coordinates; the best first",
    permission: "read",
    query: z.object({ q: text(200), limit: intInQuery(1, 1000).default(10) }),
    response: listOf(foundAddress),
  },
  getNearestAddress: {
    method: "GET",
    path: "/api/addresses/nearest",
    summary: "The address or street nearest to a point, and its district",
    permission: "read",
    query: z.object({ location: pointInQuery }),
    response: whereabouts,
  },
} satisfies Routes;
