import { z } from "zod";
import { errorText } from "./messages/field-errors.ts";

const longitude = z.number().min(-180).max(180);
const latitude = z.number().min(-90).max(90);

const lonLat = z.tuple([longitude, latitude]);
export type LonLat = z.infer<typeof lonLat>;

export const point = z.object({ type: z.literal("Point"), coordinates: lonLat }).meta({ id: "Point" });
export type Point = z.infer<typeof point>;

export const pointAt = (coordinates: LonLat): Point => ({ type: "Point", coordinates });

/** Seven decimals are a centimetre. Rounding on entry keeps a geometry column equal to its journal entry. */
const roundDegrees = (degrees: number) => Math.round(degrees * 1e7) / 1e7;

export const location = z
  .object({ type: z.literal("Point"), coordinates: z.tuple([longitude, latitude, z.number().optional()]) })
  .transform(({ coordinates: [lon, lat] }) => pointAt([roundDegrees(lon), roundDegrees(lat)]));

export const lineString = z.object({ type: z.literal("LineString"), coordinates: z.array(lonLat) });
export type LineString = z.infer<typeof lineString>;

const position = z
  .tuple([longitude, latitude, z.number().optional()])
  .transform(([lon, lat]): LonLat => [roundDegrees(lon), roundDegrees(lat)]);

const MAX_VERTICES = 2000;

function shapesOf<Position extends z.ZodType<LonLat>>(vertex: Position) {
  const line = z.array(vertex).min(2);
  const ring = z
    .array(vertex)
    .min(4)
    .refine((points) => String(points[0]) === String(points.at(-1)), errorText("ring-not-closed"));
  const polygon = z.array(ring).min(1);
  return z.discriminatedUnion("type", [
    z.object({ type: z.literal("Point"), coordinates: vertex }),
    z.object({ type: z.literal("MultiPoint"), coordinates: z.array(vertex).min(1) }),
    z.object({ type: z.literal("LineString"), coordinates: line }),
    z.object({ type: z.literal("MultiLineString"), coordinates: z.array(line).min(1) }),
    z.object({ type: z.literal("Polygon"), coordinates: polygon }),
    z.object({ type: z.literal("MultiPolygon"), coordinates: z.array(polygon).min(1) }),
  ]);
}

export const shape = shapesOf(lonLat).meta({ id: "Geometry" });
export type Shape = z.infer<typeof shape>;

export function verticesOf({ type, coordinates }: Shape): LonLat[] {
  if (type === "Point") return [coordinates];
  if (type === "MultiPolygon") return coordinates.flat(2);
  return type === "Polygon" || type === "MultiLineString" ? coordinates.flat() : [...coordinates];
}

export const geometry = shapesOf(position).refine(
  (drawn) => verticesOf(drawn).length <= MAX_VERTICES,
  errorText("too-many-points", { limit: MAX_VERTICES }),
);

const [, , , , polygon, multiPolygon] = shapesOf(lonLat).options;

export const outline = z.discriminatedUnion("type", [polygon, multiPolygon]).meta({ id: "Outline" });
export type Outline = z.infer<typeof outline>;

export const isOutline = (drawn: Shape): drawn is Outline => drawn.type.endsWith("Polygon");

export const polygonsOf = (drawn: Outline): LonLat[][][] =>
  drawn.type === "Polygon" ? [drawn.coordinates] : drawn.coordinates;

export const ringsOf = (drawn: Outline): LonLat[][] => polygonsOf(drawn).flat();

export const drawnOutline = geometry.refine(isOutline, errorText("expected-polygon"));

export const MAX_BOUNDARY_VERTICES = 200_000;

/** An administrative boundary, which may have far more vertices than a hand-drawn outline. */
export const boundary = shapesOf(position)
  .refine(isOutline, errorText("expected-polygon"))
  .refine(
    (border) => verticesOf(border).length <= MAX_BOUNDARY_VERTICES,
    errorText("too-many-points", { limit: MAX_BOUNDARY_VERTICES }),
  )
  .pipe(outline);

export const box = z.tuple([longitude, latitude, longitude, latitude]);
export type Box = z.infer<typeof box>;

export const numbersInQuery = z
  .string()
  .transform((value) => value.split(",").map((part) => Number(part.trim() || Number.NaN)));

export const pointInQuery = numbersInQuery.pipe(lonLat).describe("lon,lat");

export const boxInQuery = numbersInQuery
  .pipe(box.refine(([west, south, east, north]) => west <= east && south <= north, errorText("expected-box")))
  .describe("west,south,east,north");
