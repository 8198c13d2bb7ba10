import { z } from "zod";

const MAX_ID = 2 ** 31 - 1;

export const id = z.int().min(1).max(MAX_ID);
export type Id = z.infer<typeof id>;

/** PostgreSQL can store neither NUL nor half of a surrogate pair. */
const UNSTORABLE = /[\0\p{Surrogate}]/u;

export const storable = (maxLength: number) =>
  z
    .string()
    .max(maxLength)
    .refine((value) => !UNSTORABLE.test(value), "Contains a NUL character or broken Unicode");

export const text = (maxLength: number) => storable(maxLength).trim();
export const name = text(200).min(1);
export const paragraph = text(10_000);
export const unNumber = z.string().regex(/^\d{4}$/, "Expected a UN number of four digits");
export const code = text(64).min(1);

const EARLIEST_MS = Date.UTC(1970, 0);
const LATEST_MS = Date.UTC(2200, 0);
const IN_UTC_WITH_MS = /\.\d{3}Z$/;

/** Any RFC 3339 instant, turned into UTC with milliseconds, so that instants compare as strings. */
export const instant = z.iso
  .datetime({ offset: true, abort: true, error: "Expected an RFC 3339 instant, such as 2026-03-01T14:30:00Z" })
  .refine((value) => Date.parse(value) >= EARLIEST_MS && Date.parse(value) < LATEST_MS, {
    error: "Must lie between 1970 and 2200",
    abort: true,
  })
  .overwrite((value) => (IN_UTC_WITH_MS.test(value) ? value : new Date(value).toISOString()));
export type Instant = z.infer<typeof instant>;

export const instantAt = (ms: number): Instant => new Date(ms).toISOString();

export function isTimeZone(name: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone: name }));
  } catch {
    return false;
  }
}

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
    .refine((points) => String(points[0]) === String(points.at(-1)), "A ring must end where it begins");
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

export function verticesOf({ coordinates }: Shape): LonLat[] {
  const numbers = coordinates.flat(3);
  return numbers.flatMap((lon, index): LonLat[] => (index % 2 === 0 ? [[lon, numbers[index + 1] ?? 0]] : []));
}

export const geometry = shapesOf(position).refine(
  (drawn) => verticesOf(drawn).length <= MAX_VERTICES,
  `Has more than ${MAX_VERTICES} points`,
);

const [, , , , polygon, multiPolygon] = shapesOf(lonLat).options;

export const outline = z.discriminatedUnion("type", [polygon, multiPolygon]).meta({ id: "Outline" });
export type Outline = z.infer<typeof outline>;

export const isOutline = (drawn: Shape): drawn is Outline => drawn.type.endsWith("Polygon");

export const polygonsOf = (drawn: Outline): LonLat[][][] =>
  drawn.type === "Polygon" ? [drawn.coordinates] : drawn.coordinates;

export const ringsOf = (drawn: Outline): LonLat[][] => polygonsOf(drawn).flat();

export const drawnOutline = geometry.refine(isOutline, "Expected a Polygon or a MultiPolygon");

export const MAX_BOUNDARY_VERTICES = 200_000;

/** A border as the surveyors give it, with far more corners than anyone draws. */
export const boundary = shapesOf(position)
  .refine(isOutline, "Expected a Polygon or a MultiPolygon")
  .refine(
    (border) => verticesOf(border).length <= MAX_BOUNDARY_VERTICES,
    `Has more than ${MAX_BOUNDARY_VERTICES} points`,
  )
  .pipe(outline);

export const box = z.tuple([longitude, latitude, longitude, latitude]);
export type Box = z.infer<typeof box>;

export const numbersInQuery = z
  .string()
  .transform((value) => value.split(",").map((part) => Number(part.trim() || Number.NaN)));

export const pointInQuery = numbersInQuery.pipe(lonLat).describe("lon,lat");

export const boxInQuery = numbersInQuery
  .pipe(box.refine(([west, south, east, north]) => west <= east && south <= north, "Expected west,south,east,north"))
  .describe("west,south,east,north");

export const intInQuery = (min: number, max: number) => z.coerce.number<number | string>().int().min(min).max(max);

export const idInPath = z.object({ id: intInQuery(1, MAX_ID) });

export const inRegion = z.object({ region: intInQuery(1, MAX_ID).optional().describe("Only what is in this region") });

export const paging = z.object({
  limit: intInQuery(1, 1000).default(100),
  after: intInQuery(0, Number.MAX_SAFE_INTEGER).optional().describe("The `next` of the page before"),
});
export type Paging = z.infer<typeof paging>;

export const listOf = <Item extends z.ZodType>(item: Item) =>
  z.object({ items: z.array(item), next: z.number().nullable() });
export type List<Item> = { items: Item[]; next: number | null };

export const wholeList = <Item>(items: Item[]): List<Item> => ({ items, next: null });

/** Any command can be entered afterwards, as after a spell on paper. */
export const backdating = z.strictObject({ observedAt: instant.optional().describe("When it happened, if not now") });

export const timeTravel = z.object({
  at: instant.optional().describe("How the world was at this instant"),
  knownAt: instant.optional().describe("Leaves out what was recorded later. Alone, it implies the same `at`"),
});
export type TimeTravel = z.infer<typeof timeTravel>;
