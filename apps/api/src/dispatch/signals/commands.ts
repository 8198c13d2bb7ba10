import type { BodyOf, Id, Signal } from "@gripboard/contract";
import { getTeam } from "../../organisation/teams/queries.ts";
import { getUser } from "../../organisation/users/queries.ts";
import { earliest, latest } from "../../platform/clock.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import type { Tx } from "../../platform/journal/tx.ts";

type Alarm = BodyOf<"raiseSignal"> & Pick<Signal, "source">;

/** A call for help is never refused for its time. One that is sent again is the same signal, acknowledged or not. */
export async function raiseSignal(tx: Tx, teamId: Id, { source, location, observedAt }: Alarm): Promise<Signal> {
  const team = await getTeam(tx.db, teamId, Date.parse(tx.now));
  const raisedAt = latest(earliest(observedAt ?? tx.now, tx.now), team.formedAt);
  const repeatedAt = raisedAt === observedAt ? raisedAt : null;
  const same = await selectEntities(tx.db, "signal")
    .where({ teamId })
    .whereRaw("(acknowledged_at is null or raised_at = ?)", [repeatedAt]);
  if (same[0]) return same[0];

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
