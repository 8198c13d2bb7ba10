import { type AidRequest, type BodyOf, type Id, NEXT_REQUEST_STATES } from "@gripboard/contract";
import { incidentAndTimeSinceStart } from "../../dispatch/incidents/reporting.ts";
import { notBefore, type Tx } from "../../platform/journal/tx.ts";
import { badField, Refusal } from "../../platform/refusal.ts";

async function checkTeams(tx: Tx, teamIds: Id[] = []): Promise<void> {
  const known = await tx.db("teams").whereIn("id", teamIds).pluck("id");
  if (known.length < new Set(teamIds).size) throw badField("teamIds", "unknown-reference");
}

export async function makeRequest(
  tx: Tx,
  id: Id,
  { observedAt, teamIds = [], ...fields }: BodyOf<"makeRequest">,
): Promise<AidRequest> {
  const { incident, at } = await incidentAndTimeSinceStart(tx, id, observedAt);
  await checkTeams(tx, teamIds);
  const asked = { ...fields, teamIds, incidentId: incident.id, askedAt: at, stateAt: at };
  return tx.create("request", "request.made", { ...asked, state: "asked" }, at);
}

export async function editRequest(tx: Tx, id: Id, { observedAt, ...edits }: BodyOf<"editRequest">): Promise<void> {
  const request = await tx.get("request", id);
  await checkTeams(tx, edits.teamIds);
  await tx.edit(
    "request",
    "request.edited",
    request,
    edits,
    tx.happenedAfter(observedAt, notBefore(request.askedAt, "before-start")),
  );
}

/** What was borrowed often goes back after the incident has closed, so a closed incident doesn't stop this. */
export async function advanceRequest(tx: Tx, id: Id, { state, observedAt }: BodyOf<"advanceRequest">): Promise<void> {
  const request = await tx.get("request", id);
  if (request.state === state) return;
  if (!NEXT_REQUEST_STATES[request.state].includes(state)) throw new Refusal("request-step-impossible");
  const stateAt = tx.happenedAfter(observedAt, notBefore(request.stateAt, "before-start"));
  await tx.change("request", "request.advanced", id, { state, stateAt }, stateAt);
}
