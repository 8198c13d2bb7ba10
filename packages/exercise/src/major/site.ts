import { type Client, type LonLat, type Outline, type Point, pointAt } from "@gripboard/contract";
import { METRES_PER_DEGREE } from "@gripboard/temporal";
import { seededRandom } from "../random.ts";
import { boundsOfMap, findSpot } from "../terrain.ts";

/** In the fictional town. On a real map the cold store is imagined at some address. */
const COLD_STORE = "Koelhuis De Proefpool";

export const WIND_FROM_DEG = 110;

const SEED = 25;

export async function findScene(client: Client, hub?: LonLat): Promise<Point | undefined> {
  const { items } = await client.call("searchAddresses", { query: { q: COLD_STORE } });
  const named = items.find(({ label }) => label.startsWith(COLD_STORE));
  return (named ?? (await findSpot(client, await boundsOfMap(client), seededRandom(SEED), hub)))?.location;
}

/** Lays out the scene in metres along the wind and across it, so that it fits any map. */
export function siteAround({ coordinates: [lon, lat] }: Point) {
  const toward = ((WIND_FROM_DEG + 180) * Math.PI) / 180;
  function at(downwindM: number, rightM: number): LonLat {
    const east = downwindM * Math.sin(toward) + rightM * Math.cos(toward);
    const north = downwindM * Math.cos(toward) - rightM * Math.sin(toward);
    return [lon + east / METRES_PER_DEGREE / Math.cos((lat * Math.PI) / 180), lat + north / METRES_PER_DEGREE];
  }

  /** From one distance downwind to another. With a `flare` it is wider at the far end, as a cloud is. */
  function oval(fromM: number, toM: number, widthM: number, flare = 0): Outline {
    const corners = 20;
    const ring = Array.from({ length: corners + 1 }, (_, corner) => {
      const angle = (2 * Math.PI * (corner % corners)) / corners;
      const along = Math.cos(angle);
      return at((fromM + toM + along * (toM - fromM)) / 2, (Math.sin(angle) * widthM * (1 + flare * along)) / 2);
    });
    return { type: "Polygon", coordinates: [ring] };
  }

  return { at, oval, point: (downwindM: number, rightM: number) => pointAt(at(downwindM, rightM)) };
}
