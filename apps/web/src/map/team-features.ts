import type { Id, LonLat, Position, Team } from "@gripboard/contract";
import { isStale } from "@gripboard/temporal";
import type { Feature, Point } from "geojson";

export type TeamOnMap = { team: Team; service: string; position: Position; at: LonLat; headingDeg: number | null };

type Context = { selectedId: Id | undefined; nowMs: number; describeAge(ageMs: number): string };

/** About 10 m. */
const SAME_SPOT_DECIMALS = 4;

function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups.values()];
}

/**
 * Teams in one spot would hide each other. Those that wait at a station share one marker, and the others stand in a
 * column. At a scene that column is beside the incident's own marker.
 */
export function teamFeatures(teams: TeamOnMap[], { selectedId, nowMs, describeAge }: Context): Feature<Point>[] {
  const spots = groupBy(teams, ({ at }) => at.map((degrees) => degrees.toFixed(SAME_SPOT_DECIMALS)).join());
  return spots.flatMap((here) => {
    const markers = groupBy(here, ({ team, service }) =>
      team.status === "at-station" && team.id !== selectedId ? service : String(team.id),
    );
    return markers.flatMap(([first, ...others], index) => {
      if (!first) return [];
      const { team, service, position, at, headingDeg } = first;
      const observedMs = Date.parse(position.observedAt);
      const stale = isStale(observedMs, nowMs);
      const more = others.length > 0 ? ` +${others.length}` : "";
      const age = stale ? ` · ${describeAge(nowMs - observedMs)}` : "";
      const properties = {
        teamId: team.id,
        image: `team/${service}/${team.status}`,
        status: team.status,
        label: team.callSign + more + age,
        row: index - (markers.length - 1) / 2,
        beside: team.status === "on-scene",
        busy: team.assignmentId !== null,
        selected: team.id === selectedId,
        stale,
        ...(headingDeg !== null && !stale && markers.length === 1 && { headingDeg }),
      };
      return { type: "Feature", geometry: { type: "Point", coordinates: at }, properties };
    });
  });
}
