import { type Client, type LonLat, type Outline, type Point, pointAt } from "@gripboard/contract";
import { METRES_PER_DEGREE } from "@gripboard/temporal";
import { boundsOfMap, findRandomAddress } from "../map-queries.ts";
import { seededRandom } from "../random.ts";

/** This is the cold store's name in the fictional town. On a real map a random address stands in for it. */
const COLD_STORE = "Koelhuis De Proefpool";

export const WIND_FROM_DEG = 110;

const SEED = 25;

export async function findScene(client: Client, reachableFrom?: LonLat): Promise<Point | undefined> {
  const { items } = await client.call("searchAddresses", { query: { q: COLD_STORE } });
  const named = items.find(({ label }) => label.startsWith(COLD_STORE));
  return (named ?? (await findRandomAddress(client, await boundsOfMap(client), seededRandom(SEED), reachableFrom)))
    ?.location;
}

/** Lays out the scene in metres along the wind and across it, so that it fits any map. */
export function sceneLayout({ coordinates: [lon, lat] }: Point) {
  const downwindRad = ((WIND_FROM_DEG + 180) * Math.PI) / 180;
  function at(downwindM: number, rightM: number): LonLat {
    const eastM = downwindM * Math.sin(downwindRad) + rightM * Math.cos(downwindRad);
    const northM = downwindM * Math.cos(downwindRad) - rightM * Math.sin(downwindRad);
    return [lon + eastM / METRES_PER_DEGREE / Math.cos((lat * Math.PI) / 180), lat + northM / METRES_PER_DEGREE];
  }

  /** An oval from one distance downwind to another. A `flare` makes it wider at the far end, like a gas cloud. */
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
