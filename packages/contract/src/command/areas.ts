import { z } from "zod";
import { repaired } from "../dispatch/drawings.ts";
import { sample } from "../dispatch/parts.ts";
import { defineEntity, PUBLIC_TEXT } from "../platform/entity.ts";
import { drawnOutline, outline, point } from "../platform/geometry.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, id, idInPath, instant } from "../platform/values.ts";

export const areaKind = z.enum(["affected", "threatened", "to-clear", "fenced"]);
export type AreaKind = z.infer<typeof areaKind>;

export const area = sample
  .extend({
    kind: areaKind,
    geometry: outline.nullable().describe("Null ends the area"),
    withdrawn: z
      .boolean()
      .describe("Whether this withdraws the version with the same `observedAt`, so that the previous one applies"),
    expectedFrom: instant.nullable(),
    expectedTo: instant.nullable(),
  })
  .meta({ id: "AreaVersion" });
export type Area = z.infer<typeof area>;

export const areaEntity = defineEntity(area, {
  events: ["drawn", "moved"],
  picture: { list: "areaHistory", withIncident: true },
  series: ["kind"],
  desks: "opened",
  phones: "involved",
  partners: { part: "map" },
  fields: { author: PUBLIC_TEXT },
  onMerge: "move",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});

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

export const areaRoutes = {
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
      withdrawn: z
        .boolean()
        .default(false)
        .describe("True, with a null geometry, withdraws the version at `observedAt`"),
      expectedFrom: instant.nullish().describe("For a threatened area: when the threat is expected to begin"),
      expectedTo: instant.nullish(),
    }),
    status: 201,
    response: area.extend({ repaired }),
  },
  getAreaContents: {
    method: "POST",
    path: "/api/area-contents",
    summary:
      "The size of an outline, and the addresses, vulnerable objects, risk objects and teams in it. Changes nothing",
    permission: "read",
    body: z.strictObject({ geometry: drawnOutline }),
    response: areaContents,
  },
} satisfies Routes;
