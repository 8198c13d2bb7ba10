import { circleZone, polygonZone } from "@gripboard/temporal";
import { z } from "zod";
import { box, outline, type Point, point, ringsOf } from "../platform/geometry.ts";
import { mapSettings } from "../platform/map-settings.ts";
import { type Id, id } from "../platform/values.ts";

export const division = z
  .object({ id, code: z.string().nullable(), name: z.string(), parentId: id.nullable(), hasBoundary: z.boolean() })
  .meta({ id: "Division" });
export type Division = z.infer<typeof division>;

const circle = z.strictObject({ location: point, radiusM: z.number() });

const regionShape = z.union([
  z.strictObject({ geometry: outline }),
  circle,
  z.strictObject({ divisionId: id }),
  z.strictObject({ regionIds: z.array(id) }),
]);
export type RegionShape = z.infer<typeof regionShape>;

export const region = z
  .object({
    id,
    code: z.string().nullable(),
    name: z.string(),
    shape: regionShape,
    label: z.string().nullable().describe("What the Regions menu calls it"),
    inMenu: z.boolean(),
    map: mapSettings,
    levels: z
      .array(z.string())
      .describe("The name of each level of divisions, from the top. The number of names is the region's depth"),
    strict: z.boolean().describe("A location may only attach to a division of the deepest level"),
    parentRequired: z.boolean().describe("A location must lie in a division, by its boundary or by choice"),
  })
  .meta({ id: "Region" });
export type Region = z.infer<typeof region>;

/** The whole area that a region covers, including its divisions and member regions. */
export const regionExtent = z.object({
  geometry: outline.nullable(),
  circles: z.array(circle),
  divisionIds: z.array(id),
  bounds: box.nullable(),
});
export type RegionExtent = z.infer<typeof regionExtent>;

export type Located = { location: Point | null; divisionId?: Id | null };

export type IsInRegion = (thing: Located) => boolean;

/**
 * Something is in a region by its location or its chosen division. With neither, it counts as being in every region.
 */
export function regionTestOf({ geometry, circles, divisionIds }: RegionExtent): IsInRegion {
  const divisions = new Set(divisionIds);
  const zones = circles.map(({ location, radiusM }) => circleZone(location.coordinates, radiusM));
  if (geometry) zones.push(polygonZone(ringsOf(geometry)));
  return ({ location, divisionId }) =>
    divisions.has(divisionId ?? 0) ||
    (location ? zones.some((zone) => zone.contains(location.coordinates)) : !divisionId);
}
