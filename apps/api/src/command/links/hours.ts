import { type HoursWorked, type Id, type Team, team as teamSchema } from "@gripboard/contract";
import { coveredMs, HOUR_MS, intersectPeriods, type Period } from "@gripboard/temporal";
import { loadCurrentIncidents } from "../../dispatch/incidents/whole.ts";
import type { Db } from "../../platform/database/sql.ts";
import { selectEntries } from "../../platform/journal/entries.ts";
import { incidentsAt, type Moment } from "../../platform/journal/history.ts";

const toHours = (ms: number) => Number((ms / HOUR_MS).toFixed(2));

type CrewPeriod = Period & Pick<Team, "memberIds" | "memberCount" | "departmentId">;

/** Returns a team's members over time, as one period for each change to the team. */
async function crewHistoryOf(db: Db, teamId: Id, moment?: Moment): Promise<CrewPeriod[]> {
  const entries = await selectEntries(db)
    .where({ entity: "team", entityId: teamId })
    .whereNot({ event: "team.status" })
    .whereRaw("recorded_at <= ?::text::timestamptz", moment?.knownAt ?? "infinity")
    .orderBy(["observedAt", "seq"]);
  const fields = {};
  return entries.map(({ data, observedAt }, index) => ({
    ...teamSchema.parse(Object.assign(fields, data)),
    fromMs: Date.parse(observedAt),
    toMs: Date.parse(entries[index + 1]?.observedAt ?? "") || Number.POSITIVE_INFINITY,
  }));
}

function addToGroup<Key, Item>(groups: Map<Key, Item[]>, key: Key, ...items: Item[]): void {
  groups.set(key, [...(groups.get(key) ?? []), ...items]);
}

const sum = (numbers: number[] = []) => numbers.reduce((total, each) => total + each, 0);

/** A person works while they are linked, or are a member of a team that is linked or assigned. */
export async function hoursWorked(db: Db, incidentId: Id, clockMs: number, moment?: Moment): Promise<HoursWorked> {
  const world = await (moment ? incidentsAt(db, moment, [incidentId]) : loadCurrentIncidents(db, [incidentId]));
  const ofIncident = <Part extends { incidentId: Id }>(parts: ReadonlyMap<Id, Part>) =>
    [...parts.values()].filter((part) => part.incidentId === incidentId);
  const nowMs = Math.min(clockMs, moment ? Date.parse(moment.at) : clockMs);
  const period = (from: string, to: string | null) => ({ fromMs: Date.parse(from), toMs: to ? Date.parse(to) : nowMs });
  const byUser = new Map<Id, Period[]>();
  const byTeam = new Map<Id, Period[]>();
  for (const { userId, teamId, startedAt, endedAt } of ofIncident(world.link)) {
    if (userId) addToGroup(byUser, userId, period(startedAt, endedAt));
    if (teamId) addToGroup(byTeam, teamId, period(startedAt, endedAt));
  }
  for (const { teamId, assignedAt, endedAt } of ofIncident(world.assignment)) {
    addToGroup(byTeam, teamId, period(assignedAt, endedAt));
  }

  const teamDepartmentByUser = new Map<Id, Id | null>();
  const unnamedMs = new Map<Id | null, number[]>();
  for (const [teamId, periods] of byTeam) {
    for (const crew of await crewHistoryOf(db, teamId, moment)) {
      const worked = periods.map((each) => intersectPeriods(each, crew)).filter(({ fromMs, toMs }) => fromMs < toMs);
      if (worked.length === 0) continue;
      for (const userId of crew.memberIds) {
        addToGroup(byUser, userId, ...worked);
        teamDepartmentByUser.set(userId, crew.departmentId);
      }
      const unnamedCount = (crew.memberCount ?? 0) - crew.memberIds.length;
      if (unnamedCount > 0) addToGroup(unnamedMs, crew.departmentId, unnamedCount * coveredMs(worked));
    }
  }

  const users: Omit<HoursWorked["people"][number], "hours">[] = await db("users")
    .whereIn("id", [...byUser.keys()])
    .orderBy("name")
    .select("id as userId", "name", "departmentId");
  // The hours of a user without a department count for the department of their team.
  for (const user of users) user.departmentId ??= teamDepartmentByUser.get(user.userId) ?? null;
  const msOf = (userId: Id) => coveredMs(byUser.get(userId) ?? []);
  const msByDepartment = new Map(unnamedMs);
  for (const { userId, departmentId } of users) addToGroup(msByDepartment, departmentId, msOf(userId));
  const departments: { id: Id; name: string }[] = await db("departments").select("id", "name");
  return {
    people: users.map((user) => ({ ...user, hours: toHours(msOf(user.userId)) })),
    departments: [...msByDepartment]
      .map(([departmentId, ms]) => ({
        departmentId,
        name: departments.find(({ id }) => id === departmentId)?.name ?? null,
        hours: toHours(sum(ms)),
        unnamedHours: toHours(sum(unnamedMs.get(departmentId))),
      }))
      .sort((a, b) => b.hours - a.hours),
  };
}
