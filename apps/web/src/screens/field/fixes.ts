import { type Fix, type Id, MAX_FIXES_PER_REPORT } from "@gripboard/contract";
import { api, isFinal, isRefusal, TIMEOUT_MS } from "../../server/api.ts";

/* The phone's own fixes that have yet to be sent. The server keeps one for each instant, so sending twice is harmless. */

const keyOf = (teamId: Id) => `fixes ${teamId}`;

export const unsentFixes = (teamId: Id): Fix[] => JSON.parse(localStorage.getItem(keyOf(teamId)) ?? "[]");

const store = (teamId: Id, fixes: Fix[]) => localStorage.setItem(keyOf(teamId), JSON.stringify(fixes));

/** After many hours without a connection every other fix gives way, so that the whole way stays known. */
export function keepFix(teamId: Id, fix: Fix): void {
  const fixes = unsentFixes(teamId);
  store(teamId, [...(fixes.length < MAX_FIXES_PER_REPORT ? fixes : fixes.filter((_, index) => index % 2 === 0)), fix]);
}

/** Small enough to get through a poor connection in time. */
const FIXES_PER_REQUEST = 200;

export async function sendFixes(teamId: Id): Promise<void> {
  // The newest go first, since the desk needs the present position before the way there.
  const body = unsentFixes(teamId).slice(-FIXES_PER_REQUEST);
  if (body.length === 0) return;
  await api
    .call("reportPositions", { params: { id: teamId }, body }, { signal: AbortSignal.timeout(TIMEOUT_MS) })
    .catch((error) => {
      if (!isFinal(error) || isRefusal(error, "signed-out")) throw error;
    });
  const sent = new Set(body.map(({ observedAt }) => observedAt));
  store(
    teamId,
    unsentFixes(teamId).filter(({ observedAt }) => !sent.has(observedAt)),
  );
}
