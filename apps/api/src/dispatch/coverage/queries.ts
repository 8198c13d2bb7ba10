import { setImmediate } from "node:timers/promises";
import { type Coverage, canTakeWork, type InputOf, type LonLat, type Place } from "@gripboard/contract";
import { assessCoverage } from "@gripboard/routing";
import { selectPlaces } from "../../geo/places/queries.ts";
import type { RoadServices } from "../../geo/roads/graph.ts";
import { locateTeams } from "../../organisation/teams/queries.ts";
import { chooseValue } from "../../platform/lookups/queries.ts";
import { currentRoads } from "../drives/roads.ts";
import { addressesOnRoads } from "./addresses.ts";

/** Five decimals are a metre, and halve the size of the answer. */
const asLines = (lines: LonLat[][]): Coverage["gaps"] => ({
  type: "MultiLineString",
  coordinates: lines.map((line) =>
    line.map(([lon, lat]) => [Math.round(lon * 1e5) / 1e5, Math.round(lat * 1e5) / 1e5]),
  ),
});

export async function getCoverage(services: RoadServices, wish: InputOf<"getCoverage">["query"]): Promise<Coverage> {
  const { db, clock } = services;
  const type = await chooseValue(db, "team-types", wish.type, "type");
  const normSeconds = wish.normSeconds ?? type.normSeconds;
  const free = (await locateTeams(db, clock())).filter((team) => team.type === type.code && canTakeWork(team.status));

  // A station that a free team is driving back to is as good as filled.
  const filled = new Set(free.map(({ standbyStationId, stationId }) => standbyStationId ?? stationId));
  const stations: Place[] = await selectPlaces(db).where({ type: "station", service: type.service });
  const roads = await currentRoads(services);
  const { covered, gaps, moves, ...totals } = await assessCoverage(
    roads.graph,
    {
      snappedAddresses: await addressesOnRoads(db, roads),
      closures: roads.closures,
      settings: roads.settings,
      normSeconds,
      teams: free.flatMap(({ id, position, status }) =>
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
        .filter(({ id }) => !filled.has(id))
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
