import { type InputOf, isFreshFix, isReady, type Place, type Point, regionTestOf, whereIs } from "@gripboard/contract";
import { boxAround, topSpeedMPerS } from "@gripboard/routing";
import { selectPlaces } from "../../geo/places/queries.ts";
import { extentOf } from "../../geo/regions/membership.ts";
import type { RoadServices } from "../../geo/roads/graph.ts";
import { typesFilling } from "../../organisation/teams/queries.ts";
import { pickWithin, readPicked, type TeamNow } from "../../organisation/teams/roster.ts";
import { loadTurnOuts } from "../../organisation/teams/turn-out.ts";
import { inBox } from "../../platform/database/sql.ts";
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
function needsTurnOut(team: TeamNow, nowMs: number): boolean {
  if (team.status === "at-station") return true;
  if (isFreshFix(team.position, team, nowMs)) return false;
  return team.assumedPosition ? team.assumedPosition.status === "at-station" : team.standbyStationId !== null;
}

/** A region's roads are covered by any team that can reach them, but only its own teams are moved, to its own stations. */
export async function getCoverage(
  services: RoadServices,
  query: InputOf<"getCoverage">["query"],
  signal: AbortSignal,
): Promise<PackedJson> {
  const { db, clock } = services;
  const type = await chooseValue(db, "team-types", query.type, "type");
  const normSeconds = query.normSeconds ?? type.normSeconds;
  const roads = await currentRoads(services);
  const region = query.region ? await extentOf(db, query.region) : undefined;
  const bounds = region?.bounds ?? undefined;
  const isInRegion = region && bounds && regionTestOf(region);
  const isOutside = (location: Point) => isInRegion?.({ location }) === false;

  const reachM = normSeconds * topSpeedMPerS(roads.settings) + roads.settings.snapDistanceM;
  const types = await typesFilling(db, type.code);
  const codes = types.map(({ code }) => code);
  const picked = await pickWithin(
    services,
    codes,
    bounds &&
      boxAround(
        [
          [bounds[0], bounds[1]],
          [bounds[2], bounds[3]],
        ],
        reachM,
      ),
  );
  const availableTeams = (await readPicked(services, codes, picked)).filter((team) => isReady(team, clock()));

  // No second team is proposed for a station that an available team is driving to, though it isn't covered yet.
  const staffedStationIds = new Set(
    availableTeams.map(({ standbyStationId, stationId }) => standbyStationId ?? stationId),
  );
  const stations: Place[] = await selectPlaces(db)
    .where({ type: "station", service: type.service })
    .where((near) => bounds && near.where(inBox(db, "location", bounds)));
  const turnOutOf = await loadTurnOuts(db, clock());
  return assess(
    {
      roads,
      region,
      bbox: query.bbox,
      snappedAddresses: await getSnappedAddresses(services, roads),
      normSeconds,
      size: sizeOf(type),
      teams: availableTeams.flatMap((team) => {
        const delaySeconds = needsTurnOut(team, clock())
          ? turnOutOf(team, types.find(({ code }) => code === team.type) ?? type)
          : 0;
        const point = whereIs(team);
        return point ? { id: team.id, location: point.coordinates, delaySeconds, isOutside: isOutside(point) } : [];
      }),
      emptyStations: stations
        .filter(({ id, location }) => !staffedStationIds.has(id) && !isOutside(location))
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
