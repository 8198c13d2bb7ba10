import type { BodyOf, Id, Signal } from "@gripboard/contract";
import { getTeam } from "../../organisation/teams/queries.ts";
import { getUser } from "../../organisation/users/queries.ts";
import { earliest, latest } from "../../platform/clock.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import type { Tx } from "../../platform/journal/tx.ts";

type SignalRequest = BodyOf<"raiseSignal"> & Pick<Signal, "source">;

/**
 * A wrong time is clamped, so that an emergency signal is never refused. A resent signal returns the stored one, even
 * after that was acknowledged.
 */
export async function raiseSignal(
  tx: Tx,
  teamId: Id,
  { source, location, observedAt }: SignalRequest,
): Promise<Signal> {
  const team = await getTeam(tx.db, teamId, Date.parse(tx.now));
  const raisedAt = latest(earliest(observedAt ?? tx.now, tx.now), team.formedAt);
  const repeatedAt = raisedAt === observedAt ? raisedAt : null;
  const existing = await selectEntities(tx.db, "signal")
    .where({ teamId })
    .whereRaw("(acknowledged_at is null or raised_at = ?)", [repeatedAt]);
  if (existing[0]) return existing[0];

  const signal = {
    teamId,
    callSign: team.callSign,
    incidentId: team.assignmentId && (await tx.get("assignment", team.assignmentId)).incidentId,
    source,
    location: (location?.coordinates.some(Boolean) ? location : team.position?.location) ?? null,
    raisedAt,
    acknowledgedAt: null,
    acknowledgedBy: null,
  };
  return tx.create("signal", "signal.raised", signal, raisedAt);
}

export async function acknowledgeSignal(tx: Tx, id: Id, userId: Id): Promise<Signal> {
  const signal = await tx.get("signal", id);
  if (signal.acknowledgedAt) return signal;
  const acknowledgedBy = (await getUser(tx.db, userId)).name;
  return tx.change("signal", "signal.acknowledged", id, { acknowledgedAt: tx.now, acknowledgedBy });
}
