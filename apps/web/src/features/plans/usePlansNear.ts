import type { Plan, Point } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { useRead } from "../../server/useRead.ts";

/** A plan can start or expire without anybody changing it. */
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
