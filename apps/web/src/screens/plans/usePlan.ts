import { MINUTE_MS } from "@gripboard/temporal";
import { useParams } from "wouter";
import { isDefinitiveRefusal } from "../../server/api.ts";
import { useRead } from "../../server/useRead.ts";

/**
 * The plan in the URL, with the water sources near it. If the server refuses a refresh, the cached plan is no longer
 * shown.
 */
export function usePlan() {
  const query = useRead("getPlan", { params: { id: useParams<{ id: string }>().id } }, { everyMs: MINUTE_MS });
  const plan = isDefinitiveRefusal(query.error) ? undefined : query.data;
  const water = useRead(
    "listWaterSources",
    { query: { near: String(plan?.location.coordinates) } },
    { enabled: Boolean(plan) },
  ).data?.items;
  return { plan, water, query };
}
