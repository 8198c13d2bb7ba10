import type { Call, CallerFix, WholeIncident } from "@gripboard/contract";
import { HOUR_MS } from "@gripboard/temporal";
import { useNow } from "../../../live/useNow.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useMay } from "../../../session/session.ts";
import { CallerCard } from "./lazy.ts";
import { roughRadiusOf } from "./shown-fix.ts";

const WATCHED_MS = 2 * HOUR_MS;

/** The recent calls whose phones the panel asks after: the first, which is most often from the scene, and the last. */
export function useWatchedCalls({ calls, state }: WholeIncident): Call[] {
  const nowMs = useNow(60);
  const recent = calls.filter((call) => call.caller !== undefined && nowMs - Date.parse(call.receivedAt) < WATCHED_MS);
  return useMay("dispatch") && state === "open"
    ? recent.filter((_, index) => index === 0 || index === recent.length - 1)
    : [];
}

/** Tells when a caller's phone turns out to be elsewhere than the incident, and offers to move that. */
export function IncidentCallers({ incident }: { incident: WholeIncident }) {
  const edit = useCommand("editIncident");
  const move = (fix: CallerFix) =>
    fix.location &&
    edit.send({
      params: { id: incident.id },
      body: { location: fix.location, address: fix.address ?? undefined, roughRadiusM: roughRadiusOf(fix) },
    });
  return useWatchedCalls(incident).map(({ id }) => (
    <CallerCard key={id} caller={{ callId: id }} chosen={incident.location} onTake={move} onlyNews />
  ));
}
