import { allPages, type Box, type Client, type LonLat, type Place } from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import { seededRandom } from "../random.ts";
import { findSpot, routeBetween, type Spot } from "../terrain.ts";
import { exerciseText } from "../texts/exercise-text.ts";

export type Service = "fire" | "medical" | "police" | "civil-defence";

/** How many places of a kind the exercise needs, and the name for each one that it has to add. */
type Wanted = { count: number; nameOf(number: number): string };

const WANTED: Record<Service, Wanted> = {
  fire: { count: 4, nameOf: (number) => exerciseText("place.fireStation", { number }) },
  medical: { count: 3, nameOf: (number) => exerciseText("place.ambulancePost", { number }) },
  police: { count: 2, nameOf: (number) => exerciseText("place.policeStation", { number }) },
  "civil-defence": { count: 1, nameOf: () => exerciseText("place.depot") },
};

const SEED = 112;
const SITES_CONSIDERED = 16;

/** Takes the map's own stations and hospital where roads reach them, and adds what is missing, well spread. */
export async function ensureStations(admin: Client, bounds: Box): Promise<(service: Service) => Promise<Place[]>> {
  const sites = await findSites(admin, bounds);
  const hub = sites[0]?.location.coordinates;
  if (!hub) throw new NoRoads();

  async function ensure(type: string, service: Service | null, { count, nameOf }: Wanted): Promise<Place[]> {
    const places: Place[] = [];
    for (const place of await allPages((query) => admin.call("listPlaces", { query: { ...query, type } }))) {
      if (place.service !== service || places.length === count) continue;
      if (hub && (await routeBetween(admin, place.location.coordinates, hub))) places.push(place);
    }
    while (places.length < count) {
      const { location } = takeSite(sites, places);
      const body = { type, service, location, name: nameOf(places.length + 1) };
      places.push(await admin.call("createPlace", { body }));
    }
    return places;
  }

  await ensure("hospital", null, { count: 1, nameOf: () => exerciseText("place.hospital") });
  return (service) => ensure("station", service, WANTED[service]);
}

/** The map can't carry an exercise. */
export class NoRoads extends Error {}

/** Spots that are all connected to the first, the most central one. They keep clear of the map's edge. */
async function findSites(admin: Client, [west, south, east, north]: Box): Promise<Spot[]> {
  const random = seededRandom(SEED);
  const inset = (share: number): Box => {
    const across = (east - west) * share;
    const down = (north - south) * share;
    return [west + across, south + down, east - across, north - down];
  };
  const hub = (await findSpot(admin, inset(0.35), random)) ?? (await findSpot(admin, inset(0), random));
  const sites = hub ? [hub] : [];
  while (hub && sites.length < SITES_CONSIDERED) {
    sites.push((await findSpot(admin, inset(0.15), random, hub.location.coordinates)) ?? hub);
  }
  return sites;
}

/** The unused site that is furthest from a service's other stations. */
function takeSite(sites: Spot[], others: Place[]): Spot {
  const room = (site: LonLat) => Math.min(...others.map(({ location }) => distanceM(site, location.coordinates)), 1e9);
  const rooms = sites.map(({ location }) => room(location.coordinates));
  const [site] = sites.splice(rooms.indexOf(Math.max(...rooms)), 1);
  if (!site) throw new NoRoads();
  return site;
}
