import { type Box, type Id, type LonLat, pointAt } from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import PQueue from "p-queue";
import { housesOf } from "../country/imported-map.ts";
import { type Site, signInForCookie } from "../site.ts";

const TEAMS = 10_000;
const DESKS = 300;
const PHONES = 700;
const REGIONS_ACROSS = 5;
const CLOSURES = 100;
const TYPES = ["pump", "ambulance", "police-car"];

/** Teams with a phone come first. This many of them are on their way to an incident, and the others are free. */
const UNDER_WAY = 300;

export type Region = { id: Id; box: Box };
export type Team = { id: Id; home: LonLat; region: Region; trackerPath: string; token?: string };
export type Desk = { token: string; region: Region; scene: LonLat; incidentId: Id; actionId: Id };
export type Day = { teams: Team[]; desks: Desk[]; spareSpots: LonLat[] };

const eachOf = <Item, Result>(items: Item[], make: (item: Item, index: number) => Promise<Result>): Promise<Result[]> =>
  new PQueue({ concurrency: 4 }).addAll(items.map((item, index) => () => make(item, index)));

const handingOver = new PQueue({ concurrency: 1 });

/** The token is made as the administrator's and handed over, since a thousand passwords take minutes to hash. */
async function addUser({ url, call, sql }: Site, cookie: string, name: string, role: "dispatcher" | "field") {
  const { id } = await call("createUser", { body: { username: name, name, role } });
  const answer = await fetch(`${url}/api/tokens`, {
    method: "POST",
    headers: { cookie, origin: url },
    body: JSON.stringify({ name }),
  });
  const { token }: { token: string } = await answer.json();
  await handingOver.add(() => sql.query("update credentials set user_id = $1 where name = $2", [id, name]));
  return { id, token };
}

async function addRegions({ call }: Site): Promise<Region[]> {
  const [west = 0, south = 0, east = 0, north = 0] = (await call("listMaps", {})).items[0]?.bounds ?? [];
  const edge = (from: number, to: number, step: number) =>
    from + ((to - from) * step) / REGIONS_ACROSS + (step === 0 ? -0.1 : step === REGIONS_ACROSS ? 0.1 : 0);
  return eachOf([...Array(REGIONS_ACROSS ** 2).keys()], async (index) => {
    const [column, row] = [index % REGIONS_ACROSS, Math.floor(index / REGIONS_ACROSS)];
    const box: Box = [
      edge(west, east, column),
      edge(south, north, row),
      edge(west, east, column + 1),
      edge(south, north, row + 1),
    ];
    const [w, s, e, n] = box;
    const ring: LonLat[] = [
      [w, s],
      [e, s],
      [e, n],
      [w, n],
      [w, s],
    ];
    const shape = { geometry: { type: "Polygon" as const, coordinates: [ring] } };
    return { id: (await call("createRegion", { body: { name: `Region ${index + 1}`, shape } })).id, box };
  });
}

export const closeRoadAt = ({ call }: Site, spot: LonLat) =>
  call("createDrawing", { body: { type: "blocked-road", geometry: pointAt(spot) } });

/** Each desk has an incident, a few kilometres from the team that is on its way to it, and an action that waits for one. */
export async function setUpDay(site: Site): Promise<Day> {
  const { call } = site;
  const cookie = await signInForCookie(site.url);
  const regions = await addRegions(site);
  function regionAt([lon, lat]: LonLat): Region {
    const region = regions.find(({ box }) => lon >= box[0] && lat >= box[1] && lon <= box[2] && lat <= box[3]);
    if (!region) throw new Error(`${lon}, ${lat} lies in no region.`);
    return region;
  }
  const spots = await housesOf(site, 2 * TEAMS);
  const spareSpots = spots.splice(TEAMS);

  const teams = await eachOf(spots, async (home, index): Promise<Team> => {
    const member = index < PHONES ? await addUser(site, cookie, `crew-${index}`, "field") : undefined;
    const type = index < UNDER_WAY ? "pump" : (TYPES[index % TYPES.length] ?? "pump");
    const { id } = await site.fastRequest<{ id: Id }>("/api/teams", {
      callSign: `T${index}`,
      type,
      location: pointAt(home),
      memberIds: member && [member.id],
    });
    const { osmandUrl } = await call("enrolTracker", { params: { id } });
    return { id, home, region: regionAt(home), trackerPath: new URL(osmandUrl).pathname, token: member?.token };
  });

  const desks = await eachOf(teams.slice(0, DESKS), async ({ id: teamId, home }, index): Promise<Desk> => {
    const scene = spareSpots.find((spot) => Math.abs(distanceM(spot, home) - 3000) < 1500) ?? home;
    const actions = [{ kind: "fire" }, { kind: "medical-road" }];
    const incident = await call("createIncident", { body: { location: pointAt(scene), actions } });
    const [fire = 0, medical = 0] = incident.actions.map(({ id }) => id);
    if (index < UNDER_WAY) await call("assignTeam", { params: { id: fire }, body: { teamId } });
    const { token } = await addUser(site, cookie, `desk-${index}`, "dispatcher");
    return { token, region: regionAt(scene), scene, incidentId: incident.id, actionId: medical };
  });
  await eachOf(spareSpots.splice(-CLOSURES), (spot) => closeRoadAt(site, spot));
  await site.sql.query(
    "analyze teams, current_positions, journal, incidents, actions, assignments, credentials, users, trackers",
  );
  return { teams, desks, spareSpots };
}
