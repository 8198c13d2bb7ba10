import type { Id } from "@gripboard/contract";
import { hashSecret, newSecret } from "../../platform/access/credentials.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { found } from "../../platform/refusal.ts";
import { getActiveTeam } from "../teams/queries.ts";

export async function enrolTracker(tx: Tx, teamId: Id): Promise<void> {
  await getActiveTeam(tx.db, teamId);
  await tx.db("trackers").where({ teamId }).delete();
  await tx.db("trackers").insert({ teamId, secretHash: hashSecret(newSecret()), enrolledAt: tx.now });
  await tx.audit("tracker.enrolled", teamId);
}

export async function revokeTracker(tx: Tx, teamId: Id): Promise<void> {
  const [tracker] = await tx.db("trackers").where({ teamId }).delete(["teamId"]);
  await tx.audit("tracker.revoked", found(tracker, "tracker").teamId);
}
