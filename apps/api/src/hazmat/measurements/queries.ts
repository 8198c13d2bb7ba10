import type { FieldView, Id } from "@gripboard/contract";
import { whereIs } from "@gripboard/contract";
import { costOf } from "../../dispatch/drives/cost.ts";
import { drive, sizeOf } from "../../dispatch/drives/drive.ts";
import { currentRoads } from "../../dispatch/drives/roads.ts";
import type { RoadServices } from "../../geo/roads/graph.ts";
import { getTeam } from "../../organisation/teams/queries.ts";
import { getValue } from "../../platform/lookups/queries.ts";
import { chooseSubstance } from "../substances/queries.ts";
import { openTasks } from "./commands.ts";

/** The open tasks of one team or of all, each with the route from where its team is now. */
export async function openTasksWithRoutes(services: RoadServices, teamId?: Id): Promise<FieldView["measurements"]> {
  const { db, clock } = services;
  const tasks = await openTasks(db).where(teamId ? { teamId } : {});
  if (tasks.length === 0) return [];
  const roads = await currentRoads(services);
  const routed: FieldView["measurements"] = [];
  for (const task of tasks) {
    const team = await getTeam(db, task.teamId, clock());
    const here = whereIs(team);
    const size = sizeOf(await getValue(db, "team-types", team.type));
    const origin = here && { position: here.coordinates, size, isUrgent: true };
    const goal = { position: task.location.coordinates, street: null };
    const [taskDrive] = await drive(roads, [origin], goal, { withGeometry: true });
    const { seconds, metres } = costOf(taskDrive);
    const geometry = taskDrive?.geometry ?? null;
    routed.push({
      ...task,
      route: { seconds, metres, geometry },
      substance: task.unNumber ? await chooseSubstance(db, task.unNumber) : null,
    });
  }
  return routed;
}
