import { setImmediate } from "node:timers/promises";
import type { LocatedTeam } from "@gripboard/contract";
import {
  type Coverage,
  canTakeWork,
  type InputOf,
  isFreshFix,
  type LonLat,
  type Place,
  whereIs,
} from "@gripboard/contract";
import { assessCoverage } from "@gripboard/routing";
import { selectPlaces } from "../../geo/places/queries.ts";
import type { RoadServices } from "../../geo/roads/graph.ts";
import { locateTeams } from "../../organisation/teams/queries.ts";
import { chooseValue } from "../../platform/lookups/queries.ts";
import { currentRoads } from "../drives/roads.ts";
import { getSnappedAddresses } from "./addresses.ts";

/** Coordinates are rounded to five decimals, about a metre, which halves the size of the response. */
const asLines = (lines: LonLat[][]): Coverage["gaps"] => ({
  type: "MultiLineString",
  coordinates: lines.map((line) =>
    line.map(([lon, lat]) => [Math.round(lon * 1e5) / 1e5, Math.round(lat * 1e5) / 1e5]),
  ),
});

/**
 * A team that has left its station without a fresh fix could be anywhere on its way. It counts as it did at that
 * station, so that moving it gains nothing before it has arrived.
 */
function needsTurnOut(team: LocatedTeam, nowMs: number): boolean {
  if (team.status === "at-station") return true;
  if (isFreshFix(team.position, team, nowMs)) return false;
  return team.assumedPosition ? team.assumedPosition.status === "at-station" : team.standbyStationId !== null;
}

export async function getCoverage(services: RoadServices, query: InputOf<"getCoverage">["query"]): Promise<Coverage> {
  const { db, clock } = services;
  const type = await chooseValue(db, "team-types", query.type, "type");
  const normSeconds = query.normSeconds ?? type.normSeconds;
  const availableTeams = (await locateTeams(db, clock())).filter(
    (team) => team.type === type.code && canTakeWork(team.status),
  );

  // No second team is proposed for a station that an available team is driving to, though it isn't covered yet.
  const staffedStationIds = new Set(
    availableTeams.map(({ standbyStationId, stationId }) => standbyStationId ?? stationId),
  );
  const stations: Place[] = await selectPlaces(db).where({ type: "station", service: type.service });
  const roads = await currentRoads(services);
  const { covered, gaps, moves, ...totals } = await assessCoverage(
    roads.graph,
    {
      snappedAddresses: await getSnappedAddresses(db, roads),
      closures: roads.closures,
      settings: roads.settings,
      normSeconds,
      teams: availableTeams.flatMap((team) => {
        const delaySeconds = needsTurnOut(team, clock()) ? type.turnOutSeconds : 0;
        const location = whereIs(team)?.coordinates;
        return location ? { id: team.id, location, delaySeconds } : [];
      }),
      emptyStations: stations
        .filter(({ id }) => !staffedStationIds.has(id))
        .map(({ id, location }) => ({ id, location: location.coordinates, delaySeconds: type.turnOutSeconds })),
    },
    setImmediate,
  );

  return {
    normSeconds,
    ...totals,
    roadMetres: Math.round(totals.roadMetres),
    coveredRoadMetres: Math.round(totals.coveredRoadMetres),
    covered: asLines(covered),
    gaps: asLines(gaps),
    moves: moves.map((move) => ({
      ...move,
      station: stations.find(({ id }) => id === move.stationId)?.name ?? null,
      roadMetres: Math.round(move.roadMetres),
    })),
  };
}
