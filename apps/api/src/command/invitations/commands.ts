import type { User } from "@gripboard/contract";
import { type BodyOf, type Id, type Invitation, invitationPart } from "@gripboard/contract";
import { getOpenIncident } from "../../dispatch/incidents/queries.ts";
import { selectUsers } from "../../organisation/users/queries.ts";
import { endAt } from "../../platform/journal/periods.ts";
import { partsOf } from "../../platform/journal/queries.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { badField } from "../../platform/refusal.ts";

const runningFor = (tx: Tx, incidentId: Id, userId: Id) =>
  partsOf(tx.db, "invitation", incidentId).where({ userId, endedAt: null });

export async function getPartner(tx: Tx, id: Id, path: string): Promise<User> {
  const [user] = await selectUsers(tx.db).where({ id });
  if (user?.role !== "partner") throw badField(path, "not-a-partner");
  return user;
}

export async function invitePartner(tx: Tx, id: Id, request: BodyOf<"invitePartner">): Promise<Invitation> {
  const { userId, until = null } = request;
  const incident = await getOpenIncident(tx.db, id);
  const { name } = await getPartner(tx, userId, "userId");
  if (until && until <= tx.now) throw badField("until", "in-the-past");
  const terms = { until, parts: invitationPart.options.filter((part) => request.parts.includes(part)) };

  const [running, ...others] = await runningFor(tx, incident.id, userId);
  // A merge can have brought a second one.
  for (const other of others) await endAt(tx, "invitation", other, tx.now);
  if (!running) {
    const fields = { ...terms, incidentId: incident.id, userId, name, startedAt: tx.now, endedAt: null };
    return tx.create("invitation", "invitation.made", fields);
  }
  await tx.edit("invitation", "invitation.edited", running, terms);
  return running;
}

export async function endInvitation(tx: Tx, id: Id): Promise<void> {
  const { incidentId, userId, endedAt } = await tx.get("invitation", id);
  if (endedAt) return;
  for (const each of await runningFor(tx, incidentId, userId)) await endAt(tx, "invitation", each, tx.now);
}
