import { MINUTE_MS } from "@gripboard/temporal";
import { useParams } from "wouter";
import { isFinal } from "../../server/api.ts";
import { useRead } from "../../server/useRead.ts";

/** The plan in the address, with the water near it. One that is no longer there to be seen leaves the screen. */
export function usePlan() {
  const query = useRead("getPlan", { params: { id: useParams<{ id: string }>().id } }, { everyMs: MINUTE_MS });
  const plan = isFinal(query.error) ? undefined : query.data;
  const water = useRead(
    "listWaterSources",
    { query: { near: String(plan?.location.coordinates) } },
    { enabled: Boolean(plan) },
  ).data?.items;
  return { plan, water, query };
}
