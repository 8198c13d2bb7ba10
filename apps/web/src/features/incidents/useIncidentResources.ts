import { type Id, isOpenTask, isRunning } from "@gripboard/contract";
import { useWorld } from "../../live/store.ts";
import { useIncidentContext } from "./incident-context.ts";

const setOf = (ids: (Id | null)[]): ReadonlySet<Id> => new Set(ids.filter((id) => id !== null));

/** The teams, people and departments that are on the incident now. */
export function useIncidentResources() {
  const { incident } = useIncidentContext();
  const links = incident.links.filter(isRunning);
  const teamIds = setOf(
    [...links, ...incident.assignments.filter(isRunning), ...incident.measurements.filter(isOpenTask)].map(
      ({ teamId }) => teamId,
    ),
  );
  const teams = [...useWorld().team.values()].filter(({ id }) => teamIds.has(id));
  return {
    teamIds,
    userIds: setOf([...links.map(({ userId }) => userId), ...teams.flatMap(({ memberIds }) => memberIds)]),
    departmentIds: setOf([
      ...teams.map(({ departmentId }) => departmentId),
      ...incident.processes.flatMap(({ departmentIds }) => departmentIds),
    ]),
  };
}
