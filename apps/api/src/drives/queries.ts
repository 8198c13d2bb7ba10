import {
  type Approach,
  type Candidate,
  FREE_STATUSES,
  type Id,
  type LonLat,
  type Point,
  type TeamStatus,
} from "@gripboard/contract";
import { type Drive, drivesTo } from "@gripboard/routing";
import { distanceM } from "@gripboard/temporal";
import { serviceOf } from "../actions/queries.ts";
import { columns, type Db } from "../database/sql.ts";
import { getEntity } from "../journal/tables.ts";
import { chooseValue } from "../lookups/queries.ts";
import { badField } from "../refusal.ts";
import type { Services } from "../services.ts";
import { getSettings } from "../settings/queries.ts";

type Located = { teamId: Id; callSign: string; location: Point | null };

const HEADING_TO_SCENE: TeamStatus[] = ["assigned", "en-route"];

const tenths = (value: number) => Math.round(value * 10) / 10;

const priceOf = ({ seconds, metres }: Drive) => ({ seconds: tenths(seconds), metres: tenths(metres) });

export const presentDrive = (drive: Drive): Omit<Approach, "teamId"> => ({
  ...priceOf(drive),
  geometry: { type: "LineString", coordinates: drive.path() },
});

export async function findDrives({ db, roadGraph }: Services, origins: LonLat[], destination: LonLat) {
  return drivesTo(await roadGraph.get(), origins, destination, await getSettings(db));
}

const selectLocatedTeams = (db: Db) =>
  db("teams")
    .leftJoin("currentPositions", "currentPositions.teamId", "teams.id")
    .select(columns(db, ["teams.id as teamId", "callSign", "location"]));

async function drivesOf(services: Services, teams: Located[], scene: Point): Promise<Map<Id, Drive | null>> {
  const placed = teams.flatMap(({ teamId, location }) => (location ? [{ teamId, from: location.coordinates }] : []));
  const origins = placed.map(({ from }) => from);
  const drives = await findDrives(services, origins, scene.coordinates);
  return new Map(placed.map(({ teamId }, index) => [teamId, drives[index] ?? null]));
}

/** Teams without a route come last, the nearest in a straight line first. */
export async function rankCandidates(services: Services, actionId: Id, type?: string): Promise<Candidate[]> {
  const { db } = services;
  const action = await getEntity(db, "action", actionId);
  const scene = (await getEntity(db, "incident", action.incidentId)).location;
  const service = await serviceOf(db, action);
  if (type && (await chooseValue(db, "team-types", type, "type")).service !== service) {
    throw badField("type", "Belongs to another service than this action");
  }

  const suitable = db("teamTypes").where(type ? { code: type } : { service, firstResponse: true });
  const teams: Located[] = await selectLocatedTeams(db)
    .whereIn("status", FREE_STATUSES)
    .whereIn("type", suitable.select("code"))
    .orderBy("callSign");
  const drives = await drivesOf(services, teams, scene);

  const candidates = teams.map(({ teamId, callSign, location }) => {
    const drive = drives.get(teamId);
    const straightLineMetres = location && tenths(distanceM(location.coordinates, scene.coordinates));
    return { teamId, callSign, ...(drive ? priceOf(drive) : { seconds: null, metres: null }), straightLineMetres };
  });
  return candidates.sort(
    (a, b) => knownFirst(a.seconds, b.seconds) || knownFirst(a.straightLineMetres, b.straightLineMetres),
  );
}

const knownFirst = (a: number | null, b: number | null) => (a ?? Number.MAX_VALUE) - (b ?? Number.MAX_VALUE);

export async function listApproaches(services: Services, incidentId: Id): Promise<Approach[]> {
  const { db } = services;
  const scene = (await getEntity(db, "incident", incidentId)).location;
  const teams: Located[] = await selectLocatedTeams(db)
    .whereIn("status", HEADING_TO_SCENE)
    .whereIn("assignmentId", db("assignments").select("id").where({ incidentId }));
  const drives = await drivesOf(services, teams, scene);
  return [...drives].flatMap(([teamId, drive]) => (drive ? [{ teamId, ...presentDrive(drive) }] : []));
}
