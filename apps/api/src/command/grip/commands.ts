import { type BodyOf, type Classification, type Id, type Incident, type Instant, instantAt } from "@gripboard/contract";
import { changedAt } from "../../dispatch/incidents/periods.ts";
import { incidentAndTimeSinceStart, sampleOf } from "../../dispatch/incidents/reporting.ts";
import { pageCommandTeam } from "../../dispatch/pages/paging.ts";
import { latest } from "../../platform/clock.ts";
import { endAt } from "../../platform/journal/periods.ts";
import { partsOf } from "../../platform/journal/queries.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { chooseValue, getValue } from "../../platform/lookups/queries.ts";
import { Refusal } from "../../platform/refusal.ts";

export async function setGrip(tx: Tx, id: Id, { level, reason, observedAt }: BodyOf<"setGrip">) {
  const { incident, at } = await incidentAndTimeSinceStart(tx, id, observedAt);
  await chooseValue(tx.db, "grip-levels", String(level), "level");
  return classify(tx, incident, { gripLevel: level }, reason, at);
}

export async function setDisasterType(tx: Tx, id: Id, { disasterType, reason, observedAt }: BodyOf<"setDisasterType">) {
  const { incident, at } = await incidentAndTimeSinceStart(tx, id, observedAt);
  await chooseValue(tx.db, "disaster-types", disasterType, "disasterType");
  return classify(tx, incident, { disasterType }, reason, at);
}

type ClassificationChange = { gripLevel: number } | { disasterType: string };

export async function classify(
  tx: Tx,
  incident: Incident,
  change: ClassificationChange,
  reason: string,
  at: Instant,
): Promise<Classification> {
  const fields = { ...(await sampleOf(tx, incident, at)), gripLevel: null, disasterType: null, ...change, reason };
  const classification = await tx.create("classification", "classification.made", fields, at);
  const changed = await tx.change("incident", "incident.classified", incident.id, change, at);
  if ("gripLevel" in change) await callCommandTeams(tx, changed, at);
  return classification;
}

/** Calls up and stands down command teams to match the GRIP level. A team that is already active keeps its times. */
export async function callCommandTeams(tx: Tx, incident: Incident, at: Instant): Promise<void> {
  if (incident.state !== "open") return;
  const { teams } = await getValue(tx.db, "grip-levels", String(incident.gripLevel));
  const activeConvenings = await partsOf(tx.db, "convening", incident.id).whereNull("endedAt");
  for (const convening of activeConvenings.filter(({ team }) => !teams.includes(team))) {
    await endAt(tx, "convening", convening, latest(at, convening.convenedAt));
  }
  for (const team of teams.filter((code) => !activeConvenings.some((convening) => convening.team === code))) {
    const { conveneSeconds, active } = await getValue(tx.db, "command-teams", team);
    const dueAt = instantAt(Date.parse(at) + conveneSeconds * 1000);
    const call = { incidentId: incident.id, team, startedAt: at, dueAt, convenedAt: null, endedAt: null };
    if (active) await pageCommandTeam(tx, incident, await tx.create("convening", "convening.called", call, at));
  }
}

export async function convene(tx: Tx, id: Id, observedAt?: Instant): Promise<void> {
  const convening = await tx.get("convening", id);
  const convenedAt = await changedAt(tx, convening, observedAt);
  if (convening.endedAt && convenedAt > convening.endedAt) throw new Refusal("already-ended");
  if (convening.convenedAt && !observedAt) return;
  // A correction must overrule the entry that it corrects, also when it names an earlier time.
  await tx.edit(
    "convening",
    "convening.convened",
    convening,
    { convenedAt },
    convening.convenedAt ? tx.now : convenedAt,
  );
}
