import type { BodyOf, Id, Instant, Signal } from "@gripboard/contract";
import { assumedPositionOf } from "@gripboard/contract";
import { getTeam } from "../../organisation/teams/queries.ts";
import { getUser } from "../../organisation/users/queries.ts";
import { earliest, latest } from "../../platform/clock.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { assignmentAt } from "../assignments/queries.ts";

type SignalRequest = BodyOf<"raiseSignal"> & Pick<Signal, "source">;

/**
 * A wrong time is clamped, so that an emergency signal is never refused. A signal that a phone sends again, with the
 * same time, returns the stored one, even after that was acknowledged.
 */
export async function raiseSignal(tx: Tx, teamId: Id, request: SignalRequest): Promise<Signal> {
  const { callSign, formedAt } = await tx.get("team", teamId);
  const raisedAt = latest(earliest(request.observedAt ?? tx.arrivedAt, tx.now), formedAt);
  const signals = () => selectEntities(tx.db, "signal").where({ teamId });
  if (raisedAt === request.observedAt) {
    const [resent] = await signals().whereRaw("(raised_at = ? or jsonb_exists(repeated_at, ?))", [raisedAt, raisedAt]);
    if (resent) return resent;
  }

  const incidentId = (await assignmentAt(tx.db, teamId, raisedAt))?.incidentId ?? null;
  const place = await placeOfSignal(tx, teamId, request, raisedAt);
  const [ringing] = await signals().where({ incidentId, acknowledgedAt: null });
  if (ringing && (await tx.unlessLocked(() => repeatSignal(tx, ringing, raisedAt, place))))
    return tx.get("signal", ringing.id);
  const signal = { teamId, callSign, incidentId, source: request.source, ...place, raisedAt };
  return tx.create("signal", "signal.raised", { ...signal, acknowledgedAt: null, acknowledgedBy: null }, raisedAt);
}

function repeatSignal(tx: Tx, ringing: Signal, at: Instant, place: Awaited<ReturnType<typeof placeOfSignal>>) {
  const lastAt = latest(at, ringing.raisedAt, ...ringing.repeatedAt);
  const changes = { repeatedAt: [...ringing.repeatedAt, at].sort(), ...(at === lastAt && place.location && place) };
  return tx.change("signal", "signal.repeated", ringing.id, changes, lastAt);
}

/** The fix that came with a signal, or else the team's last one at that time, and where its status put it. */
async function placeOfSignal(tx: Tx, teamId: Id, { location, locatedAt, accuracyM }: SignalRequest, at: Instant) {
  const moment = at < tx.arrivedAt ? { at, knownAt: tx.now } : undefined;
  const team = await getTeam(tx.db, teamId, Date.parse(at), moment);
  const own = location?.coordinates.some(Boolean) && { location, observedAt: earliest(locatedAt ?? at, at), accuracyM };
  const fix = own && (!locatedAt || own.observedAt >= (team.position?.observedAt ?? "")) ? own : team.position;
  return {
    location: fix?.location ?? null,
    locatedAt: fix?.observedAt ?? null,
    accuracyM: fix?.accuracyM ?? null,
    assumedPosition: assumedPositionOf(team, fix, Date.parse(at)),
  };
}

export async function acknowledgeSignal(tx: Tx, id: Id, userId: Id): Promise<Signal> {
  const signal = await tx.get("signal", id);
  if (signal.acknowledgedAt) return signal;
  const acknowledgedBy = (await getUser(tx.db, userId)).name;
  return tx.change("signal", "signal.acknowledged", id, { acknowledgedAt: tx.now, acknowledgedBy });
}
