import { allPages, type Box, type Client, type LonLat, type Place } from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import { type Address, findRandomAddress, routeBetween } from "../map-queries.ts";
import { seededRandom } from "../random.ts";
import { exerciseText } from "../texts/exercise-text.ts";

export type Service = "fire" | "medical" | "police" | "civil-defence";

/** How many places of a kind the exercise needs, and the name for each one that it has to add. */
type Requirement = { count: number; nameOf(number: number): string };

const REQUIRED_STATIONS: Record<Service, Requirement> = {
  fire: { count: 4, nameOf: (number) => exerciseText("place.fireStation", { number }) },
  medical: { count: 3, nameOf: (number) => exerciseText("place.ambulancePost", { number }) },
  police: { count: 2, nameOf: (number) => exerciseText("place.policeStation", { number }) },
  "civil-defence": { count: 1, nameOf: () => exerciseText("place.depot") },
};

const SEED = 112;
const CANDIDATE_SITE_COUNT = 16;

/** The central site and the other sites keep these shares of the map's size away from its edges. */
const CENTRE_INSET = 0.35;
const SITE_INSET = 0.15;

/** Uses the map's own stations and hospital where roads reach them, and adds the missing ones, spread over the map. */
export async function ensureStations(admin: Client, bounds: Box): Promise<(service: Service) => Promise<Place[]>> {
  const sites = await findSites(admin, bounds);
  const centre = sites[0]?.location.coordinates;
  if (!centre) throw new NoRoadsError();

  async function ensure(type: string, service: Service | null, { count, nameOf }: Requirement): Promise<Place[]> {
    const places: Place[] = [];
    for (const place of await allPages((query) => admin.call("listPlaces", { query: { ...query, type } }))) {
      if (place.service !== service || places.length === count) continue;
      if (centre && (await routeBetween(admin, place.location.coordinates, centre))) places.push(place);
    }
    while (places.length < count) {
      const { location } = takeSite(sites, places);
      const body = { type, service, location, name: nameOf(places.length + 1) };
      places.push(await admin.call("createPlace", { body }));
    }
    return places;
  }

  await ensure("hospital", null, { count: 1, nameOf: () => exerciseText("place.hospital") });
  return (service) => ensure("station", service, REQUIRED_STATIONS[service]);
}

/** The map has no connected roads, so an exercise can't run on it. */
export class NoRoadsError extends Error {}

/**
 * Finds candidate sites for stations, away from the map's edge. The first is near the centre, and roads connect it to
 * all the others.
 */
async function findSites(admin: Client, [west, south, east, north]: Box): Promise<Address[]> {
  const random = seededRandom(SEED);
  const inset = (share: number): Box => {
    const lonInsetDeg = (east - west) * share;
    const latInsetDeg = (north - south) * share;
    return [west + lonInsetDeg, south + latInsetDeg, east - lonInsetDeg, north - latInsetDeg];
  };
  const centre =
    (await findRandomAddress(admin, inset(CENTRE_INSET), random)) ?? (await findRandomAddress(admin, inset(0), random));
  const sites = centre ? [centre] : [];
  while (centre && sites.length < CANDIDATE_SITE_COUNT) {
    sites.push((await findRandomAddress(admin, inset(SITE_INSET), random, centre.location.coordinates)) ?? centre);
  }
  return sites;
}

/** Removes and returns the site that is furthest from a service's other stations. */
function takeSite(sites: Address[], others: Place[]): Address {
  const clearanceM = (site: LonLat) =>
    Math.min(...others.map(({ location }) => distanceM(site, location.coordinates)), 1e9);
  const clearancesM = sites.map(({ location }) => clearanceM(location.coordinates));
  const [site] = sites.splice(clearancesM.indexOf(Math.max(...clearancesM)), 1);
  if (!site) throw new NoRoadsError();
  return site;
}
