import type { IsInRegion } from "../geo/regions.ts";
import { filterById, type World, withoutClosed } from "../history/world.ts";
import type { Position, Team } from "../organisation/teams.ts";

/** Keeps only a region's calls and incidents. Closures and emergency signals are kept wherever they are. */
export function incidentsWithin(world: World, isInRegion: IsInRegion): World {
  const call = filterById(world.call, (each) => each.state !== "unprocessed" || isInRegion(each));
  return withoutClosed({ ...world, call, incident: filterById(world.incident, isInRegion) });
}

/** A team is in a region by its position, or by working on an incident in `regionalWorld`, from `incidentsWithin`. */
export const isTeamWithin = (
  regionalWorld: World,
  team: Team,
  position: Position | null | undefined,
  isInRegion: IsInRegion,
): boolean =>
  regionalWorld.assignment.has(team.assignmentId ?? 0) || isInRegion({ location: position?.location ?? null });
