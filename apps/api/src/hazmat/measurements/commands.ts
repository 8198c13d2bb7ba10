import { type BodyOf, GAS_TUBE, type Id, type Instant, location, type Measurement, ppmOf } from "@gripboard/contract";
import { incidentAndTimeOf, incidentAndTimeSinceStart } from "../../dispatch/incidents/reporting.ts";
import { refuseOtherServices } from "../../organisation/teams/membership.ts";
import { getActiveTeam, getTeam } from "../../organisation/teams/queries.ts";
import { latest } from "../../platform/clock.ts";
import { momentOf } from "../../platform/journal/history.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { notBefore } from "../../platform/journal/tx.ts";
import { chooseValue, selectValues } from "../../platform/lookups/queries.ts";
import { badField, Refusal } from "../../platform/refusal.ts";
import { chooseSubstance } from "../substances/queries.ts";

const NO_RESULTS = {
  cancelledAt: null,
  completedAt: null,
  measuredLocation: null,
  results: {},
  omissions: {},
  tubeCode: null,
  pumpStrokes: null,
  observations: null,
  level: null,
  alarms: [],
  acknowledgedAt: null,
  discarded: false,
};

export async function setTask(tx: Tx, id: Id, request: BodyOf<"setMeasurementTask">): Promise<Measurement> {
  const { incident, at } = await incidentAndTimeSinceStart(tx, id, request.observedAt);
  const { teamId, unNumber = null } = request;
  await refuseOtherServices(tx, teamId);
  const { callSign, status } = await getActiveTeam(tx.db, teamId);
  if (status === "out-of-service") throw new Refusal("team-out-of-service", { callSign });
  const asked = [...new Set(request.asked)];
  for (const code of asked) await chooseValue(tx.db, "quantities", code, "asked");
  if (unNumber) await chooseSubstance(tx.db, unNumber);
  else if (asked.includes(GAS_TUBE)) throw badField("unNumber", "tube-substance-needed");

  const task = {
    incidentId: incident.id,
    teamId,
    callSign,
    location: request.location,
    asked,
    unNumber,
    instruction: request.instruction || null,
  };
  const measurement = await tx.create(
    "measurement",
    "measurement.set",
    { ...task, ...NO_RESULTS, author: (await tx.author()).author, setAt: at },
    at,
  );
  if (incident.closedAt) await withdrawTasks(tx, { incidentId: incident.id }, incident.closedAt);
  return measurement;
}

/** Results are accepted even if the task was cancelled meanwhile, because the team may have found something. */
export async function completeTask(tx: Tx, id: Id, request: BodyOf<"completeMeasurement">): Promise<void> {
  const task = await tx.get("measurement", id);
  if (task.completedAt) throw new Refusal("task-completed");
  // The time is never before the task was set, since a phone's clock may run a little behind.
  const completedAt = latest((await incidentAndTimeOf(tx, task.incidentId, request.observedAt)).at, task.setAt);
  const { results, omissions, tubeCode = null, pumpStrokes = null, observations = null } = request;
  const quantities = await selectValues(tx.db, "quantities");
  for (const code of new Set([...task.asked, ...Object.keys(results), ...Object.keys(omissions)])) {
    const answers = [results, omissions].filter((given) => Object.hasOwn(given, code)).length;
    if (!quantities.some((quantity) => quantity.code === code))
      throw badField(`results.${code}`, "not-in-list", { code, list: "quantities" });
    if (answers !== 1) throw badField(`results.${code}`, "result-or-reason-needed");
  }

  const overRange = [...new Set(request.overRange)];
  if (overRange.some((code) => !Object.hasOwn(results, code))) throw badField("overRange", "range-needed");
  const substance = task.unNumber ? await chooseSubstance(tx.db, task.unNumber) : undefined;
  const ppm = substance && ppmOf({ ...task, results }, substance.unNumber);
  const level =
    substance?.thresholdsPpm.some((threshold) => threshold !== null) && ppm !== undefined
      ? substance.thresholdsPpm.findLastIndex((threshold) => threshold !== null && ppm >= threshold) + 1
      : null;
  const alarms = quantities.flatMap(({ code, alarmLevel }) => {
    const limit = (code === GAS_TUBE ? substance?.alarmPpm : null) ?? alarmLevel;
    // A reading beyond the meter's range can be any higher value, so it may be over the limit.
    return limit !== null && ((results[code] ?? 0) > limit || overRange.includes(code)) ? code : [];
  });
  const measuredLocation = request.location ?? (await teamLocationAt(tx, task, completedAt));
  const outcome = {
    completedAt,
    measuredLocation,
    results,
    overRange,
    omissions,
    tubeCode,
    pumpStrokes,
    observations,
    level,
    alarms,
  };
  await tx.change("measurement", "measurement.completed", id, outcome, completedAt);
}

async function teamLocationAt(tx: Tx, task: Measurement, at: Instant): Promise<Measurement["location"]> {
  const { formedAt } = await tx.get("team", task.teamId);
  const { position } = await getTeam(tx.db, task.teamId, Date.parse(at), momentOf({ at: latest(at, formedAt) }));
  return position && !position.stale ? location.parse(position.location) : task.location;
}

export async function cancelTask(tx: Tx, id: Id, observedAt?: Instant): Promise<void> {
  const task = await tx.get("measurement", id);
  if (task.completedAt) throw new Refusal("task-completed");
  await withdrawTasks(tx, { id }, tx.happenedAfter(observedAt, notBefore(task.setAt, "before-task-set")));
}

export async function discardResults(tx: Tx, id: Id, discarded: boolean): Promise<void> {
  const task = await tx.get("measurement", id);
  if (!task.completedAt) throw badField("discarded", "task-has-no-results");
  if (task.discarded !== discarded)
    await tx.change("measurement", discarded ? "measurement.discarded" : "measurement.restored", id, { discarded });
  if (discarded) await acknowledgeAlarm(tx, id);
}

export const openTasks = (db: Tx["db"]) =>
  selectEntities(db, "measurement").whereNull("completedAt").whereNull("cancelledAt");

export async function withdrawTasks(tx: Tx, where: Record<string, Id>, at: Instant): Promise<void> {
  for (const { id, setAt } of await openTasks(tx.db).where(where)) {
    await tx.change("measurement", "measurement.cancelled", id, { cancelledAt: latest(at, setAt) }, latest(at, setAt));
  }
}

export async function acknowledgeAlarm(tx: Tx, id: Id): Promise<void> {
  const { alarms, acknowledgedAt } = await tx.get("measurement", id);
  if (alarms.length > 0 && !acknowledgedAt)
    await tx.change("measurement", "measurement.acknowledged", id, { acknowledgedAt: tx.now });
}
