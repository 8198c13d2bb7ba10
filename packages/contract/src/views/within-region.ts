import type { IsInRegion } from "../geo/regions.ts";
import { filterById, type World, withoutClosed } from "../history/world.ts";
import type { Position, Team } from "../organisation/teams.ts";

/** A picture with only the calls and incidents of a region. Closures and emergency signals know no borders. */
export function incidentsWithin(world: World, holds: IsInRegion): World {
  const call = filterById(world.call, (each) => each.state !== "unprocessed" || holds(each));
  return withoutClosed({ ...world, call, incident: filterById(world.incident, holds) });
}

/** A team is in a region by its position, or by working on one of its incidents. `local` is from `incidentsWithin`. */
export const isTeamWithin = (
  local: World,
  team: Team,
  position: Position | null | undefined,
  holds: IsInRegion,
): boolean => local.assignment.has(team.assignmentId ?? 0) || holds({ location: position?.location ?? null });
