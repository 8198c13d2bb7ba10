import type { Change, JournalEvent } from "@gripboard/contract";
import { api, queryClient, withTimeLimit } from "../server/api.ts";
import { readOptions } from "../server/useRead.ts";
import { useLive } from "./store.ts";

/* An entry holds only what has changed. Details that it opens to a service were left out of earlier entries. */

const WIDENING_EVENTS: JournalEvent[] = [
  "action.raised",
  "action.transferred",
  "action.moved",
  "call.taken",
  "call.parked",
  "call.completed",
  "call.corrected",
  "call.attached",
  "call.moved",
];

const isClosed = (thing: { description?: unknown } | undefined) =>
  thing !== undefined && thing.description === undefined;

async function hasOpened({ entity, id, incidentId }: Change, signal: AbortSignal): Promise<boolean> {
  const { incident, call } = useLive.getState().present;
  const calls = [...call.values()].filter((each) =>
    incidentId ? each.incidentId === incidentId : entity === "call" && each.id === id,
  );
  const closedIds = calls.filter(isClosed).map((each) => each.id);
  const wasClosed = incidentId !== null && isClosed(incident.get(incidentId));
  if (!wasClosed && closedIds.length === 0) return false;
  const options = { signal: withTimeLimit(signal) };
  if (!incidentId) return !isClosed(await api.call("getCall", { params: { id } }, options));
  const fresh = await api.call("getIncident", { params: { id: incidentId } }, options);
  return (wasClosed && !isClosed(fresh)) || fresh.calls.some((each) => closedIds.includes(each.id) && !isClosed(each));
}

/** Calls `onOpened` if these changes have opened a caller's details to a user who is limited to services. */
export function checkForOpenedDetails(changes: Change[], signal: AbortSignal, onOpened: () => void): void {
  if (!queryClient.getQueryData(readOptions("getSession", {}).queryKey)?.user?.services) return;
  const widening = changes.filter(({ event }) => WIDENING_EVENTS.includes(event));
  const bySubject = new Map(widening.map((change) => [change.incidentId ?? -change.id, change]));
  for (const change of bySubject.values())
    hasOpened(change, signal).then(
      (isOpen) => isOpen && onOpened(),
      () => {},
    );
}
