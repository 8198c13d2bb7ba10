import {
  type Approach,
  currentPlumes,
  type Exposure,
  type FieldView,
  type Instant,
  type LocatedTeam,
  type LonLat,
  type Plume,
  type Release,
  type ResponseOf,
  ringsOf,
  whereIs,
} from "@gripboard/contract";
import { adviseOn } from "@gripboard/hazmat";
import { polygonZone, type Zone } from "@gripboard/temporal";
import { listApproaches } from "../../dispatch/drives/approaches.ts";
import type { RoadServices } from "../../geo/roads/graph.ts";
import { locateTeams } from "../../organisation/teams/queries.ts";
import type { Db } from "../../platform/database/sql.ts";
import { incidentsAt, momentOf } from "../../platform/journal/history.ts";
import { partsOf } from "../../platform/journal/queries.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import { Refusal } from "../../platform/refusal.ts";
import { openTasksWithRoutes } from "../measurements/queries.ts";

export function releaseOf({ release }: Plume): Release {
  if (!release || release.windMPerS === 0) throw new Refusal("no-model");
  return release;
}

export async function fitOf(db: Db, plume: Plume, knownAt?: Instant): Promise<ResponseOf<"getFit">> {
  const { incidentId } = plume;
  const moment = momentOf({ knownAt });
  const measurements = moment
    ? [...(await incidentsAt(db, moment, [incidentId])).measurement.values()]
    : await partsOf(db, "measurement", incidentId);
  const advice = adviseOn(plume, measurements);
  if (!advice) throw new Refusal("no-model");
  return advice;
}

/** Returns the plumes of all open incidents, because a team can drive through the plume of another incident. */
export const plumesInForce = async (db: Db): Promise<Plume[]> =>
  currentPlumes(
    await selectEntities(db, "plume").whereIn("incidentId", db("incidents").where({ state: "open" }).select("id")),
  );

const passesThrough = (zone: Zone, line: LonLat[]) =>
  line.some((point, index) => zone.contains(point) || zone.crossings(line[index - 1] ?? point, point).length > 0);

export async function listExposures(services: RoadServices): Promise<Exposure[]> {
  const plumes = await plumesInForce(services.db);
  if (plumes.length === 0) return [];
  const teams = await locateTeams(services.db, services.clock());
  return exposuresOf(plumes, teams, await listApproaches(services), await openTasksWithRoutes(services));
}

/** Lists for each team and plume the highest level at the team's position, and any higher level along its route. */
export function exposuresOf(
  plumes: Plume[],
  teams: LocatedTeam[],
  approaches: Approach[],
  tasks: FieldView["measurements"],
): Exposure[] {
  const routes = [...approaches, ...tasks.map(({ teamId, route }) => ({ teamId, ...route }))];

  return plumes.flatMap(({ incidentId, label, contours }) => {
    const zones = contours.map(({ level, geometry }) => ({ level, zone: polygonZone(ringsOf(geometry)) }));
    const highestLevel = (isExposed: (zone: Zone) => boolean) =>
      zones.findLast(({ zone }) => isExposed(zone))?.level ?? 0;
    return teams.flatMap((team): Exposure[] => {
      const { id, callSign } = team;
      const here = whereIs(team);
      const lines = routes.flatMap((route) =>
        route.teamId === id && route.geometry ? [route.geometry.coordinates] : [],
      );
      const levelAtPosition = here ? highestLevel((zone) => zone.contains(here.coordinates)) : 0;
      const levelOnRoute = highestLevel((zone) => lines.some((line) => passesThrough(zone, line)));
      const exposure = { teamId: id, callSign, incidentId, label };
      return [
        ...(levelAtPosition > 0 ? [{ ...exposure, how: "stands" as const, level: levelAtPosition }] : []),
        ...(levelOnRoute > levelAtPosition ? [{ ...exposure, how: "routed" as const, level: levelOnRoute }] : []),
      ];
    });
  });
}
