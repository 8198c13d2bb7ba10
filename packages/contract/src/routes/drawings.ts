import { z } from "zod";
import { drawing } from "../entities.ts";
import { importResult } from "../imports.ts";
import { backdating, code, geometry, id, idInPath, instant, listOf, name, paging } from "../values.ts";
import type { Routes } from "./route.ts";

export const repaired = z.boolean().describe("Whether the outline crossed itself, and was stored as what it encloses");

const drawn = drawing.extend({ onRoad: z.boolean().describe("Whether the shape touches any road"), repaired });

export const drawingRoutes = {
  createDrawing: {
    method: "POST",
    path: "/api/drawings",
    summary: "Draw on the shared map. A `blocked-road` leaves the road graph at once",
    permission: "report",
    body: backdating.extend({
      type: code,
      geometry,
      label: name.nullish(),
      incidentId: id.nullish(),
      endsAt: instant.nullish(),
    }),
    status: 201,
    response: drawn,
  },
  editDrawing: {
    method: "PATCH",
    path: "/api/drawings/{id}",
    summary: "Move, reshape or relabel a drawing. A field user can only change their own",
    permission: "report",
    params: idInPath,
    body: backdating.extend({ type: code, geometry, label: name.nullable() }).partial(),
    response: drawn,
  },
  removeDrawing: {
    method: "DELETE",
    path: "/api/drawings/{id}",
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
