import { responseOfCall, urgencyIn } from "@gripboard/contract";
import { use } from "react";
import { useSearch } from "wouter";
import { useLive } from "../../live/store.ts";
import { LookupsContext } from "../../server/lookups.ts";
import { isCallFor } from "./queue.ts";
import { isUrgent } from "./stages.ts";

/** The calls that nobody has taken, for this desk's region and service. It is about the present, also in a replay. */
export function useWaitingCalls() {
  const lists = use(LookupsContext);
  const calls = useLive(({ present }) => present.call);
  const region = useLive((live) => live.region);
  const service = new URLSearchParams(useSearch()).get("service") ?? undefined;
  return [...calls.values()].flatMap((call) => {
    if (call.state !== "unprocessed" || call.takenBy || region?.contains(call) === false) return [];
    if (!lists) return { id: call.id, isUrgent: true };
    const { priority, services } = responseOfCall(call, lists);
    return isCallFor(service, services) ? { id: call.id, isUrgent: isUrgent(urgencyIn(lists, priority ?? "")) } : [];
  });
}
