import type { LocatedTeam } from "@gripboard/contract";
import { canTakeWork, type InputOf, isFreshFix, type Place, whereIs } from "@gripboard/contract";
import { selectPlaces } from "../../geo/places/queries.ts";
import type { RoadServices } from "../../geo/roads/graph.ts";
import { locateTeams } from "../../organisation/teams/queries.ts";
import { loadTurnOuts } from "../../organisation/teams/turn-out.ts";
import type { PackedJson } from "../../platform/http/packed-json.ts";
import { chooseValue } from "../../platform/lookups/queries.ts";
import { sizeOf } from "../drives/drive.ts";
import { currentRoads } from "../drives/roads.ts";
import { getSnappedAddresses } from "./addresses.ts";
import { assess } from "./assess.ts";

/**
 * A team that has left its station without a fresh fix could be anywhere on its way. It counts as it did at that
 * station, so that moving it gains nothing before it has arrived.
 */
function needsTurnOut(team: LocatedTeam, nowMs: number): boolean {
  if (team.status === "at-station") return true;
  if (isFreshFix(team.position, team, nowMs)) return false;
  return team.assumedPosition ? team.assumedPosition.status === "at-station" : team.standbyStationId !== null;
}

export async function getCoverage(
  services: RoadServices,
  query: InputOf<"getCoverage">["query"],
  signal: AbortSignal,
): Promise<PackedJson> {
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
  const turnOutOf = await loadTurnOuts(db);
  return assess(
    {
      roads,
      snappedAddresses: await getSnappedAddresses(services, roads),
      normSeconds,
      size: sizeOf(type),
      teams: availableTeams.flatMap((team) => {
        const delaySeconds = needsTurnOut(team, clock()) ? turnOutOf(team, type) : 0;
        const location = whereIs(team)?.coordinates;
        return location ? { id: team.id, location, delaySeconds } : [];
      }),
      emptyStations: stations
        .filter(({ id }) => !staffedStationIds.has(id))
        .map(({ id, name, location, turnOutSeconds }) => ({
          id,
          name,
          location: location.coordinates,
          delaySeconds: turnOutSeconds ?? type.turnOutSeconds,
        })),
    },
    { signal },
  );
}
