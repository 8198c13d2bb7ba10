import type { Box, LonLat } from "@gripboard/contract";
import type { Db } from "../database/sql.ts";

const NETHERLANDS: Box = [3.3, 50.7, 7.3, 53.6];
const MARGIN_DEG = 3;

/** Tells a spot that is far from every map, and would be near one with its latitude and longitude exchanged. */
export async function swapTest(db: Db): Promise<(spot: LonLat) => boolean> {
  const maps = (await db("maps").where({ inService: true }).select<{ bounds: Box }[]>("bounds")).map(
    ({ bounds }) => bounds,
  );
  const within = (value: number, least: number, most: number) =>
    value > least - MARGIN_DEG && value < most + MARGIN_DEG;
  const isNear = (lon: number, lat: number) =>
    (maps.length > 0 ? maps : [NETHERLANDS]).some(
      ([west, south, east, north]) => within(lon, west, east) && within(lat, south, north),
    );
  return ([lon, lat]) => !isNear(lon, lat) && isNear(lat, lon);
}
