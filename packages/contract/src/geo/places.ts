import { z } from "zod";
import { boxInQuery, location, point, pointInQuery } from "../platform/geometry.ts";
import type { Routes } from "../platform/route.ts";
import { code, id, idInPath, inRegion, listOf, name, paging, text } from "../platform/values.ts";

export const place = z.object({
  id,
  name: z.string().nullable(),
  type: z.string(),
  service: z.string().nullable(),
  location: point,
  capacityLPerMin: z.int().nullable().describe("The capacity of a water source"),
  note: z.string().nullable(),
  divisionId: id.nullable(),
  hasEmergencyDepartment: z.boolean().nullable().describe("For a hospital. Null if that is unknown"),
  turnOutSeconds: z
    .int()
    .nullable()
    .describe("For a station: its own turn-out time, in place of that of a team's type"),
});
export type Place = z.infer<typeof place>;

export const nearPlace = place.extend({ metres: z.int().describe("The straight-line distance") });
export type NearPlace = z.infer<typeof nearPlace>;

export const placeFields = z
  .strictObject({
    name: name.nullable(),
    type: code,
    service: code.nullable(),
    location,
    note: text(1000).nullable(),
    divisionId: id.nullable(),
    capacityLPerMin: z.int().min(0).max(1_000_000).nullable(),
    hasEmergencyDepartment: z.boolean().nullable(),
    turnOutSeconds: z.int().min(0).max(86_400).nullable(),
  })
  .partial();

const placeRoute = { path: "/api/places/{id}", permission: "administer", params: idInPath } as const;

export const placeRoutes = {
  listPlaces: {
    method: "GET",
    path: "/api/places",
    summary: "Water sources, risk objects, vulnerable objects, hospitals, shelters and stations",
    permission: "read",
    query: paging.extend({
      ...inRegion.shape,
      bbox: boxInQuery.optional(),
      type: text(1000).min(1).optional().describe("One code, or several with commas between"),
      q: text(200).optional().describe("A part of the name"),
    }),
    response: listOf(place),
  },
  listWaterSources: {
    method: "GET",
    path: "/api/water-sources",
    summary: "The water sources that are nearest to a point, within 2 km",
    permission: "read",
    query: z.object({ near: pointInQuery }),
    response: listOf(nearPlace),
  },
  createPlace: {
    method: "POST",
    path: "/api/places",
    summary: "Add a place that the map lacks",
    permission: "administer",
    body: placeFields.required({ type: true, location: true }),
    status: 201,
    response: place,
  },
  editPlace: {
    ...placeRoute,
    method: "PATCH",
    summary: "Change a place. Later map imports keep the change",
    body: placeFields,
    response: place,
  },
  removePlace: {
    ...placeRoute,
    method: "DELETE",
    summary: "Remove a place from the map. Later map imports don't bring it back",
    response: z.object({}),
  },
} satisfies Routes;
