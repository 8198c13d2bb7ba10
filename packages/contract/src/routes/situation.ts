import { z } from "zod";
import { area, areaKind, centre, occupancy, weather, weatherReadings } from "../command.ts";
import { countsAndAreas } from "../standing.ts";
import { backdating, code, drawnOutline, id, idInPath, instant, location, name, point } from "../values.ts";
import { repaired } from "./drawings.ts";
import type { Routes } from "./route.ts";

export const MAX_COUNT = 100_000_000;

const amount = z.int("Expected a whole number").min(0, "Can't be negative").max(MAX_COUNT);

/** GeoJSON has several ways to write a shape with nothing in it. */
const isEmptyShape = (value: unknown) =>
  z.union([z.object({ coordinates: z.tuple([]) }), z.object({ geometries: z.tuple([]) })]).safeParse(value).success;

const areaContents = z.object({
  areaM2: z.number(),
  addresses: z.int(),
  places: z.array(
    z.object({
      id,
      name: z.string().nullable(),
      type: z.string(),
      concern: z.enum(["vulnerable", "risk"]),
      location: point,
    }),
  ),
  teams: z.array(z.object({ id, callSign: z.string() })),
});
export type AreaContents = z.infer<typeof areaContents>;

export const situationRoutes = {
  reportCounts: {
    method: "POST",
    path: "/api/incidents/{id}/counts",
    summary: "Report totals. The `observedAt` of an earlier report corrects that one, and null withdraws it",
    permission: "report",
    params: idInPath,
    body: backdating.extend({
      values: z
        .record(code, amount.nullable())
        .refine((values) => Object.keys(values).length > 0, "Give at least one count"),
      source: name.nullish(),
    }),
    status: 201,
    response: countsAndAreas
      .pick({ counts: true })
      .extend({ id: id.describe("Of the last count stored"), observedAt: instant }),
  },
  drawArea: {
    method: "POST",
    path: "/api/incidents/{id}/areas",
    summary: "Add a version of an area. The `observedAt` of an earlier version corrects that one",
    permission: "coordinate",
    params: idInPath,
    body: backdating.extend({
      kind: areaKind,
      geometry: z
        .preprocess<unknown, z.ZodNullable<typeof drawnOutline>, z.input<typeof drawnOutline> | null>(
          (value) => (isEmptyShape(value) ? null : value),
          drawnOutline.nullable(),
        )
        .describe("Null or an empty shape ends the area"),
      withdrawn: z.boolean().default(false).describe("With a null geometry: takes back the version of `observedAt`"),
      expectedFrom: instant.nullish().describe("For the threatened area: the period that it is expected for"),
      expectedTo: instant.nullish(),
    }),
    status: 201,
    response: area.extend({ repaired }),
  },
  getAreaContents: {
    method: "POST",
    path: "/api/area-contents",
    summary: "An outline's size, with the addresses, vulnerable and risk objects and teams in it. Changes nothing",
    permission: "read",
    body: z.strictObject({ geometry: drawnOutline }),
    response: areaContents,
  },
  reportWeather: {
    method: "POST",
    path: "/api/incidents/{id}/weather",
    summary: "Report the weather at the scene. Each reading holds until the next report of it",
    permission: "dispatch",
    params: idInPath,
    body: backdating.extend({ ...weatherReadings.partial().shape, source: name.nullish() }),
    status: 201,
    response: weather,
  },
  openCentre: {
    method: "POST",
    path: "/api/incidents/{id}/centres",
    summary: "Open a temporary centre, which starts empty",
    permission: "coordinate",
    params: idInPath,
    body: backdating.extend({ kind: code, name, location, capacity: amount }),
    status: 201,
    response: centre,
  },
  editCentre: {
    method: "PATCH",
    path: "/api/centres/{id}",
    summary: "Rename or move a centre",
    permission: "coordinate",
    params: idInPath,
    body: backdating.extend({ name, location }).partial(),
    response: centre,
  },
  reportOccupancy: {
    method: "POST",
    path: "/api/centres/{id}/occupancy",
    summary: "Report how many a centre holds, which can be more than it has room for",
    permission: "dispatch",
    params: idInPath,
    body: backdating.extend({ occupancy: amount, capacity: amount.optional().describe("If that has changed") }),
    status: 201,
    response: occupancy,
  },
  closeCentre: {
    method: "POST",
    path: "/api/centres/{id}/end",
    summary: "Close a centre",
    permission: "coordinate",
    params: idInPath,
    body: backdating.default({}),
    response: centre,
  },
} satisfies Routes;
