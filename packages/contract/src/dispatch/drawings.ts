import { z } from "zod";
import { codeFrom, defineEntity, PUBLIC_TEXT } from "../platform/entity.ts";
import { geometry, shape } from "../platform/geometry.ts";
import { importResult } from "../platform/imports.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, code, id, idInPath, instant, listOf, name, paging } from "../platform/values.ts";

export const BLOCKED_ROAD = "blocked-road";

/** The time to apply a closure to the road graph grows with its length, and all routing waits meanwhile. */
export const MAX_CLOSURE_KM = 300;

const narrowing = z.object({
  level: z
    .enum(["upper", "lower", "all"])
    .nullable()
    .describe(
      "For a blocked road where roads cross at several levels. Null means the one that was clicked or followed",
    ),
  headingDeg: z
    .number()
    .min(0)
    .max(360)
    .nullable()
    .describe("For a blocked road: only traffic in this direction is stopped"),
});

export const drawing = z
  .object({
    id,
    type: z.string(),
    geometry: shape,
    label: z.string().nullable(),
    incidentId: id.nullable(),
    authorId: id.nullable(),
    author: z.string().nullable(),
    startedAt: instant,
    endsAt: instant.nullable().describe("When the drawing expires"),
    removedAt: instant.nullable(),
    level: narrowing.shape.level.default(null),
    headingDeg: narrowing.shape.headingDeg.default(null),
    isFromFeed: z
      .boolean()
      .default(false)
      .describe("Such a line closes the road that it follows, and none that cross it"),
  })
  .meta({ id: "Drawing" });
export type Drawing = z.infer<typeof drawing>;

export const drawingEntity = defineEntity(drawing, {
  events: ["added", "edited", "moved", "removed", "restored"],
  picture: {
    list: "drawings",
    withIncident: false,
    lifespan: { from: "startedAt", while: { removedAt: null }, until: "endsAt" },
  },
  desks: "all",
  phones: "involved",
  partners: { part: "map" },
  fields: { type: codeFrom("drawing-types"), label: PUBLIC_TEXT, author: PUBLIC_TEXT },
  onMerge: "custom",
  onClose: "custom",
  onReopen: "custom",
  onDisband: "stay",
});

export const isInForce = ({ endsAt, removedAt }: Drawing, atMs: number): boolean =>
  !removedAt && (!endsAt || Date.parse(endsAt) > atMs);

export const repaired = z.boolean().describe("Whether the outline crossed itself and was repaired");

const savedDrawing = drawing.extend({ onRoad: z.boolean().describe("Whether the shape touches any road"), repaired });

export const drawingRoutes = {
  createDrawing: {
    method: "POST",
    path: "/api/drawings",
    partners: true,
    summary: "Draw on the shared map. A `blocked-road` affects routing at once",
    permission: "report",
    body: backdating.extend({
      type: code,
      geometry,
      label: name.nullish(),
      incidentId: id.nullish(),
      endsAt: instant.nullish(),
      ...narrowing.partial().shape,
    }),
    status: 201,
    response: savedDrawing,
  },
  editDrawing: {
    method: "PATCH",
    path: "/api/drawings/{id}",
    partners: true,
    summary: "Move, reshape or relabel a drawing. A field user can only change their own",
    permission: "report",
    params: idInPath,
    body: backdating.extend({ type: code, geometry, label: name.nullable(), ...narrowing.shape }).partial(),
    response: savedDrawing,
  },
  removeDrawing: {
    method: "DELETE",
    path: "/api/drawings/{id}",
    partners: true,
    summary: "Take a drawing off the map. Its history stays",
    permission: "report",
    params: idInPath,
    body: backdating.default({}),
    response: drawing,
  },
  restoreDrawing: {
    method: "POST",
    path: "/api/drawings/{id}/restore",
    summary: "Put a removed drawing back on the map",
    permission: "report",
    params: idInPath,
    body: backdating.default({}),
    response: drawing,
  },
  listDrawings: {
    method: "GET",
    path: "/api/incidents/{id}/drawings",
    partners: true,
    summary: "An incident's drawings, removed ones too",
    permission: "read",
    params: idInPath,
    query: paging,
    response: listOf(drawing),
  },
  importDrawings: {
    method: "POST",
    path: "/api/incidents/{id}/drawings",
    summary: "Draw the shapes of a GeoJSON, KML or KMZ file. What is on the map already is skipped",
    permission: "dispatch",
    params: idInPath,
    upload: true,
    response: importResult,
  },
} satisfies Routes;
