import { setImmediate } from "node:timers/promises";
import { type Coverage, canTakeWork, type InputOf, type LonLat, type Place } from "@gripboard/contract";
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

export async function getCoverage(services: RoadServices, query: InputOf<"getCoverage">["query"]): Promise<Coverage> {
  const { db, clock } = services;
  const type = await chooseValue(db, "team-types", query.type, "type");
  const normSeconds = query.normSeconds ?? type.normSeconds;
  const availableTeams = (await locateTeams(db, clock())).filter(
    (team) => team.type === type.code && canTakeWork(team.status),
  );

  // A station counts as staffed when one of its teams is available, even if that team is still driving back.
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
      teams: availableTeams.flatMap(({ id, position, status }) =>
        position
          ? [
              {
                id,
                location: position.location.coordinates,
                delaySeconds: status === "at-station" ? type.turnOutSeconds : 0,
              },
            ]
          : [],
      ),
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
