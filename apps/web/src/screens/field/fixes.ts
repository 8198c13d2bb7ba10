import { type Fix, type Id, MAX_FIXES_PER_REPORT } from "@gripboard/contract";
import { api, isDefinitiveRefusal, isRefusal, TIMEOUT_MS } from "../../server/api.ts";

/*
 * The phone's GPS fixes are queued here until they are sent. The server keeps one fix per instant, so sending one twice
 * is harmless.
 */

const keyOf = (teamId: Id) => `fixes ${teamId}`;

export const unsentFixes = (teamId: Id): Fix[] => JSON.parse(localStorage.getItem(keyOf(teamId)) ?? "[]");

/** A user who has moved to another team may still have fixes of the former one. */
export const teamsWithUnsentFixes = (): Id[] =>
  Object.keys(localStorage).flatMap((key) => Number(/^fixes (\d+)$/.exec(key)?.[1]) || []);

const store = (teamId: Id, fixes: Fix[]) => localStorage.setItem(keyOf(teamId), JSON.stringify(fixes));

/**
 * When the queue is full after hours offline, every second fix is dropped, so that the whole track is kept at a lower
 * resolution.
 */
export function queueFix(teamId: Id, fix: Fix): void {
  const fixes = unsentFixes(teamId);
  store(teamId, [...(fixes.length < MAX_FIXES_PER_REPORT ? fixes : fixes.filter((_, index) => index % 2 === 0)), fix]);
}

/** A batch of this size gets through a poor connection before the request times out. */
const FIXES_PER_REQUEST = 200;

export async function sendFixes(teamId: Id): Promise<void> {
  // The newest fixes go first, because the desk needs the current position more than the track.
  const body = unsentFixes(teamId).slice(-FIXES_PER_REQUEST);
  if (body.length === 0) return;
  await api
    .call("reportPositions", { params: { id: teamId }, body }, { signal: AbortSignal.timeout(TIMEOUT_MS) })
    .catch((error) => {
      if (!isDefinitiveRefusal(error) || isRefusal(error, "signed-out")) throw error;
    });
  const sent = new Set(body.map(({ observedAt }) => observedAt));
  store(
    teamId,
    unsentFixes(teamId).filter(({ observedAt }) => !sent.has(observedAt)),
  );
}
