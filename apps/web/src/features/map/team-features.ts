import { groupBy, type Id, type LonLat, type Position, type Team } from "@gripboard/contract";
import { distanceM, isStale, METRES_PER_DEGREE } from "@gripboard/temporal";
import type { Feature, Point } from "geojson";
import type { TFunction } from "i18next";
import { describeAccuracy, describeAge, joinDetails } from "../../ui/format.ts";

export type TeamOnMap = {
  team: Team;
  service: string;
  position: Pick<Position, "observedAt"> & Partial<Position>;
  at: LonLat;
  headingDeg: number | null;
  isAssumed?: boolean;
};

type Context = { selectedId: Id | undefined; nowMs: number; t: TFunction; language: string };

const SAME_SPOT_M = 25;

/**
 * Groups teams that are at the same spot. They are sorted from south to north, so each is only compared with the last
 * few groups.
 */
function spotsOf(teams: TeamOnMap[]): TeamOnMap[][] {
  const spots: { at: LonLat; teams: TeamOnMap[] }[] = [];
  for (const team of teams.toSorted((a, b) => a.at[1] - b.at[1])) {
    const southmost = team.at[1] - SAME_SPOT_M / METRES_PER_DEGREE;
    const spot = spots.findLast(({ at }) => at[1] < southmost || distanceM(at, team.at) < SAME_SPOT_M);
    if (spot && spot.at[1] >= southmost) spot.teams.push(team);
    else spots.push({ at: team.at, teams: [team] });
  }
  return spots.map((spot) => spot.teams.sort((a, b) => a.team.id - b.team.id));
}

/**
 * Teams at the same spot would hide each other. Teams waiting at a station therefore share one marker, and the others
 * form a column. At a scene, the column is moved beside the incident's marker.
 */
export function teamFeatures(teams: TeamOnMap[], { selectedId, nowMs, t, language }: Context): Feature<Point>[] {
  return spotsOf(teams).flatMap((here) => {
    const markers = [
      ...groupBy(here, ({ team, service }) =>
        team.status === "at-station" && team.id !== selectedId ? service : team.id,
      ).values(),
    ];
    return markers.map(([first, ...others], index): Feature<Point> => {
      const { team, service, position, at, headingDeg, isAssumed = false } = first;
      const observedMs = Date.parse(position.observedAt);
      const stale = isAssumed || isStale(observedMs, nowMs);
      const more = others.length > 0 ? ` +${others.length}` : "";
      const doubt = isAssumed ? t("team.assumed") : stale && describeAge(nowMs - observedMs, t);
      const properties = {
        teamId: team.id,
        image: `team/${service}/${team.status}`,
        status: team.status,
        label: joinDetails(team.callSign + more, doubt, describeAccuracy(position.accuracyM, language)),
        row: index - (markers.length - 1) / 2,
        beside: team.status === "on-scene" && headingDeg === null,
        busy: team.assignmentId !== null,
        selected: team.id === selectedId,
        stale,
        ...(headingDeg !== null && !stale && markers.length === 1 && { headingDeg }),
      };
      return { type: "Feature", geometry: { type: "Point", coordinates: at }, properties };
    });
  });
}
