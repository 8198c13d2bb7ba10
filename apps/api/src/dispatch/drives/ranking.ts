import { AMBULANCE_SIZE, type Candidate, type Id, type Point, type ValueOf, whereIs } from "@gripboard/contract";
import { leastSecondsOver, secondsIncludingWalk, type VehicleSize } from "@gripboard/routing";
import { distanceM } from "@gripboard/temporal";
import type { RoadServices } from "../../geo/roads/graph.ts";
import { pickNearest, readPicked, type TeamNow } from "../../organisation/teams/roster.ts";
import { loadTurnOuts } from "../../organisation/teams/turn-out.ts";
import { costOf, fastestFirst, roundToTenths } from "./cost.ts";
import { drive, sizeOf } from "./drive.ts";
import { goalAt } from "./goal.ts";
import { motionsOf } from "./motion.ts";
import { currentRoads } from "./roads.ts";

export type TeamType = Pick<ValueOf<"team-types">, "code" | "turnOutSeconds" | keyof VehicleSize>;

/** A team that may be sent. If it is heading for something less urgent, `divertFromId` is that action. */
export type Contender = TeamNow & { divertFromId?: Id };

/** The `count` fastest teams of these types are wanted. */
type Race = { types: TeamType[]; scene: Point; isUrgent: boolean; count: number; signal?: AbortSignal };

/** For each team that is wanted, this many of the nearest are read at first. */
const NEAREST_PER_WANTED = 4;
const MORE_NEAREST = 30;
const WIDENING = 4;

async function prepare(services: RoadServices, { types, scene, isUrgent, count, signal }: Race, atMs: number) {
  const [roads, goal, turnOutOf] = await Promise.all([
    currentRoads(services),
    goalAt(services, scene.coordinates),
    loadTurnOuts(services.db, atMs),
  ]);

  async function rank(teams: Contender[], isPast: boolean): Promise<Candidate[]> {
    const away = teams.filter(({ status, assumedPosition }) => !isPast && status !== "at-station" && !assumedPosition);
    const motions = await motionsOf(services, away);
    const typeOf = (team: Contender) =>
      types.find(({ code }) => code === team.type) ?? { ...AMBULANCE_SIZE, turnOutSeconds: 0 };
    const waitOf = (team: Contender) => (team.status === "at-station" ? turnOutOf(team, typeOf(team)) : 0);
    const origins = teams.map((team) => {
      const position = whereIs(team)?.coordinates;
      const motion = motions.get(team.id);
      return position ? { position, size: sizeOf(typeOf(team)), isUrgent, motion, waitSeconds: waitOf(team) } : null;
    });
    const drives = await drive(roads, origins, goal, { signal, count });
    const hasEnoughDrives = drives.filter(Boolean).length >= count;
    return teams
      .flatMap((team, index) => {
        if (hasEnoughDrives && !drives[index]) return [];
        const origin = whereIs(team);
        return {
          teamId: team.id,
          callSign: team.callSign,
          type: team.type,
          ...costOf(drives[index], waitOf(team)),
          turnOutSeconds: waitOf(team),
          straightLineMetres: origin ? roundToTenths(distanceM(origin.coordinates, scene.coordinates)) : null,
          assumed: team.assumedPosition !== null,
          divertFromId: team.divertFromId ?? null,
        };
      })
      .sort((a, b) => fastestFirst(a, b) || a.callSign.localeCompare(b.callSign))
      .slice(0, count);
  }
  return { rank, roads, goal };
}

/** Ranks teams by where they were at some past moment. */
export const rankPastTeams = async (
  services: RoadServices,
  race: Race,
  teams: Contender[],
  atMs: number,
): Promise<Candidate[]> => (await prepare(services, race, atMs)).rank(teams, true);

/** Ranks the nearest teams, and then more of them until no team beyond can be among the fastest. */
export async function rankTeams(
  services: RoadServices,
  race: Race,
  contendersAmong: (teams: TeamNow[]) => Contender[] | Promise<Contender[]>,
): Promise<Candidate[]> {
  const codes = race.types.map(({ code }) => code);
  const { rank, roads, goal } = await prepare(services, race, services.clock());
  for (let nearest = race.count * NEAREST_PER_WANTED + MORE_NEAREST; ; nearest *= WIDENING) {
    const { picked, beyondM } = await pickNearest(services, codes, goal.position, nearest);
    const ranked = await rank(await contendersAmong(await readPicked(services, codes, picked)), false);
    const { seconds = null, shortMetres = 0 } = ranked[race.count - 1] ?? {};
    const slowestS = seconds === null ? Infinity : secondsIncludingWalk(seconds, shortMetres);
    if (slowestS <= leastSecondsOver(beyondM, roads.settings)) return ranked;
  }
}
