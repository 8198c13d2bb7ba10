import type { BodyOf, Id, IncidentSection, Outline } from "@gripboard/contract";
import { assignTeam, releaseRelieved } from "../../dispatch/assignments/commands.ts";
import { changedAt, requestedPeriod } from "../../dispatch/incidents/periods.ts";
import { getOpenIncident } from "../../dispatch/incidents/queries.ts";
import { teamIdsOn } from "../../dispatch/messages/queries.ts";
import { refuseOtherServices } from "../../organisation/teams/membership.ts";
import { endAt } from "../../platform/journal/periods.ts";
import { partsOf } from "../../platform/journal/queries.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { badField, Refusal } from "../../platform/refusal.ts";

type Checked<Request> = Omit<Request, "geometry"> & { geometry?: Outline | null };

export async function openSection(tx: Tx, id: Id, request: Checked<BodyOf<"openSection">>): Promise<IncidentSection> {
  const { observedAt: _, ...fields } = request;
  const { incident, startedAt, endedAt } = await requestedPeriod(tx, id, request);
  const opened = { ...fields, incidentId: incident.id, teamIds: [], startedAt, endedAt: null };
  const section = await tx.create("section", "section.opened", opened, startedAt);
  if (endedAt) await endAt(tx, "section", section, endedAt);
  return section;
}

export async function editSection(
  tx: Tx,
  id: Id,
  { observedAt, ...edits }: Checked<BodyOf<"editSection">>,
): Promise<void> {
  const section = await tx.get("section", id);
  await tx.edit("section", "section.edited", section, edits, await changedAt(tx, section, observedAt));
}

const runningSections = (tx: Tx, incidentId: Id) => partsOf(tx.db, "section", incidentId).whereNull("endedAt");

export async function moveTeams(tx: Tx, id: Id, { sectionId, teamIds }: BodyOf<"moveTeams">): Promise<void> {
  const { id: incidentId } = await getOpenIncident(tx.db, id);
  const target = sectionId ? await tx.get("section", sectionId) : undefined;
  if (target && target.incidentId !== incidentId) throw badField("sectionId", "other-incident");
  if (target?.endedAt) throw new Refusal("already-ended");
  const present = await teamIdsOn(tx.db, incidentId);
  if (teamIds.some((teamId) => !present.includes(teamId))) throw badField("teamIds", "not-on-incident");
  for (const section of await runningSections(tx, incidentId)) {
    const members =
      section.id === sectionId
        ? [...new Set([...section.teamIds, ...teamIds])]
        : section.teamIds.filter((each) => !teamIds.includes(each));
    await tx.edit("section", "section.staffed", section, { teamIds: members });
  }
}

/** The relief is a free team, which is sent, or one that is on the incident already, such as in a staging area. */
export async function relieveTeam(tx: Tx, id: Id, { teamId }: BodyOf<"relieveTeam">): Promise<{ id: Id }> {
  const { incidentId, actionId, teamId: relievedId, endedAt } = await tx.get("assignment", id);
  if (endedAt) throw new Refusal("assignment-over");
  if (teamId === relievedId) throw badField("teamId", "same-team");
  await refuseOtherServices(tx, teamId);
  const running = await partsOf(tx.db, "assignment", incidentId).whereNull("endedAt");
  if (running.some((each) => each.relievesId === id && each.teamId !== teamId)) throw new Refusal("already-relieved");

  const relief = running.find((each) => each.teamId === teamId) ?? (await assignTeam(tx, actionId, { teamId }));
  await tx.edit("assignment", "assignment.relieving", relief, { relievesId: id });
  const section = (await runningSections(tx, incidentId)).find(({ teamIds }) => teamIds.includes(relievedId));
  await moveTeams(tx, incidentId, { sectionId: section?.id ?? null, teamIds: [teamId] });
  if (relief.onSceneAt) await releaseRelieved(tx, id, tx.now);
  return relief;
}
