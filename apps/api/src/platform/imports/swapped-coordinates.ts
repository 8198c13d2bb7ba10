import type { Box, LonLat } from "@gripboard/contract";
import type { Db } from "../database/sql.ts";

const NETHERLANDS: Box = [3.3, 50.7, 7.3, 53.6];
const MARGIN_DEG = 3;

/** Returns a test for points that are far from every map, but near one if latitude and longitude are swapped. */
export async function loadSwappedCoordinatesTest(db: Db): Promise<(point: LonLat) => boolean> {
  const maps = (await db("maps").where({ inService: true }).select<{ bounds: Box }[]>("bounds")).map(
    ({ bounds }) => bounds,
  );
  const within = (value: number, min: number, max: number) => value > min - MARGIN_DEG && value < max + MARGIN_DEG;
  const isNear = (lon: number, lat: number) =>
    (maps.length > 0 ? maps : [NETHERLANDS]).some(
      ([west, south, east, north]) => within(lon, west, east) && within(lat, south, north),
    );
  return ([lon, lat]) => !isNear(lon, lat) && isNear(lat, lon);
}
