import type { Plan, Point } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { useRead } from "../../server/useRead.ts";

/** Plans are polled, because one can become valid or expire without any change in the feed. */
const REFRESH_MS = MINUTE_MS;

const NONE: Plan[] = [];

/** The current plans on or near a point, with their hazards. */
export function usePlansNear(location: Point | null | undefined) {
  const query = { near: String(location?.coordinates), current: "true" };
  const { data, error } = useRead(
    "listPlans",
    { query },
    { enabled: Boolean(location), everyMs: REFRESH_MS, retryEveryMs: 5000 },
  );
  return { plans: data?.items ?? NONE, isUnknown: Boolean(error && !data) };
}
