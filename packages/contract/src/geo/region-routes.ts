import { z } from "zod";
import { boundary, location, outline } from "../platform/geometry.ts";
import { mapLayer, mapLayerFields, mapSettings, newMapSettings } from "../platform/map-settings.ts";
import { errorText } from "../platform/messages/field-errors.ts";
import { adminListRoutes, type Routes } from "../platform/route.ts";
import { code, id, idInPath, inRegion, listOf, name, paging, text } from "../platform/values.ts";
import { division, region, regionExtent } from "./regions.ts";

const MAX_RADIUS_M = 2_000_000;

const EXPECTED_SHAPE = errorText("expected-region-shape");

/** This is a refined object, because the error of a union could only say that none of its options fits. */
const shape = z
  .strictObject({
    geometry: boundary,
    location,
    radiusM: z.number().positive().max(MAX_RADIUS_M),
    divisionId: id,
    regionIds: z.array(id).min(1).max(1000),
  })
  .partial()
  .refine(
    (given) => ["geometry", "location,radiusM", "divisionId", "regionIds"].includes(Object.keys(given).sort().join()),
    EXPECTED_SHAPE,
  )
  .describe(EXPECTED_SHAPE);

export const regionFields = z
  .strictObject({
    code: code.nullable(),
    name,
    shape,
    label: text(60).min(1).nullable(),
    inMenu: z.boolean(),
    map: newMapSettings,
    levels: z.array(text(40).min(1)).max(8),
    strict: z.boolean(),
    parentRequired: z.boolean(),
  })
  .partial();

export const divisionFields = z
  .strictObject({ code: code.nullable(), name, parentId: id.nullable(), geometry: boundary.nullable() })
  .partial();

const repaired = z
  .boolean()
  .optional()
  .describe("In the response to a write: whether the boundary was invalid and was repaired");

const regionWithExtent = region.extend({ reach: regionExtent, repaired });
const divisionWithBoundary = division.extend({ geometry: outline.nullable(), repaired });

const view = z.object({
  menu: z
    .object({ name: z.string().nullable(), regions: z.array(z.object({ id, label: z.string() })) })
    .nullable()
    .describe("Null while the site has no Regions menu"),
  regionId: id.nullable().describe("The region that was chosen in this session"),
  showsAll: z
    .boolean()
    .describe("Whether the chosen region only supplies its map settings, without filtering anything"),
  map: mapSettings.describe("The settings in effect: the chosen region's, or else the user's own, or else the site's"),
  ownMap: mapSettings,
});
export type View = z.infer<typeof view>;

const regions = adminListRoutes("/api/regions");
const divisions = adminListRoutes("/api/divisions");
const layers = adminListRoutes("/api/map-layers");

export const regionRoutes = {
  listRegions: {
    ...regions.list,
    summary: "The regions",
    query: paging.extend({
      borders: z
        .enum(["whole", "boxes"])
        .default("whole")
        .describe("With `boxes`, each border is replaced by the box around it"),
    }),
    response: listOf(region),
  },
  getRegion: {
    ...regions.list,
    path: "/api/regions/{id}",
    summary: "One region, with all that it covers",
    params: idInPath,
    response: regionWithExtent,
  },
  createRegion: {
    ...regions.add,
    summary: "Add a region",
    body: regionFields.required({ name: true, shape: true }),
    response: regionWithExtent,
  },
  editRegion: {
    ...regions.edit,
    summary: "Change some of a region's fields",
    body: regionFields,
    response: regionWithExtent,
  },
  removeRegion: { ...regions.remove, summary: "Delete a region that is in no group" },

  listDivisions: {
    ...divisions.list,
    summary: "The divisions, without their boundaries",
    query: paging.extend(inRegion.shape),
    response: listOf(division),
  },
  getDivision: {
    ...divisions.list,
    path: "/api/divisions/{id}",
    summary: "One division, with its boundary",
    params: idInPath,
    response: divisionWithBoundary,
  },
  createDivision: {
    ...divisions.add,
    summary: "Add a division. It needs no boundary",
    body: divisionFields.required({ name: true }),
    response: divisionWithBoundary,
  },
  editDivision: {
    ...divisions.edit,
    summary: "Rename a division, move it with all below it, or change its boundary",
    body: divisionFields,
    response: divisionWithBoundary,
  },
  removeDivision: { ...divisions.remove, summary: "Delete a division that has nothing in or below it" },

  listMapLayers: { ...layers.list, summary: "The extra map layers", query: paging, response: listOf(mapLayer) },
  createMapLayer: {
    ...layers.add,
    summary: "Add a layer from a tile or WMS address",
    body: mapLayerFields.partial().required({ name: true, url: true }),
    response: mapLayer,
  },
  editMapLayer: { ...layers.edit, summary: "Change a layer", body: mapLayerFields.partial(), response: mapLayer },
  removeMapLayer: { ...layers.remove, summary: "Delete a layer" },

  getView: {
    method: "GET",
    path: "/api/view",
    summary: "Your Regions menu, the region that you have chosen, and the map settings in effect",
    permission: "read",
    response: view,
  },
  editView: {
    method: "PATCH",
    path: "/api/view",
    summary: "Choose a region until you sign out, show everything, or set your own map",
    permission: "own-account",
    body: z.strictObject({ regionId: id.nullable(), showsAll: z.boolean(), ownMap: newMapSettings }).partial(),
    response: view,
  },
} satisfies Routes;
