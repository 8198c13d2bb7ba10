import { grouping, instantAt, type RequestOf, responseSource } from "@gripboard/contract";
import { DAY_MS } from "@gripboard/temporal";
import { useState } from "react";
import { serverNowMs, useRegionId } from "../../../live/store.ts";
import { useSession } from "../../../session/session.ts";
import { useUrlParams } from "../../../ui/useUrlParams.ts";
import { instantOnWallClock, wallClockAt } from "../../../ui/zoned-time.ts";

/** The length of each period in days. */
export const PERIODS = { day: 1, week: 7, month: 30, year: 365, all: undefined, chosen: undefined };
export const PERIOD_NAMES = Object.keys(PERIODS).filter((name): name is keyof typeof PERIODS => name in PERIODS);

export type Filter = ReturnType<typeof useFilter>;

export function useFilter() {
  const { text, set } = useUrlParams();
  const { timeZone } = useSession();
  const [nowMs] = useState(serverNowMs);
  const [today] = wallClockAt(nowMs, timeZone);
  const period = PERIOD_NAMES.find((name) => name === text("period")) ?? "month";
  const firstDay = text("first") ?? today;
  const lastDay = text("last") ?? today;
  const days = PERIODS[period];
  const span =
    period === "chosen"
      ? {
          from: instantOnWallClock(firstDay, "0:00", timeZone) ?? undefined,
          to: instantOnWallClock(lastDay, "23:59:59", timeZone) ?? undefined,
        }
      : { from: days === undefined ? undefined : instantAt(nowMs - days * DAY_MS) };
  const query = {
    ...span,
    service: text("service"),
    priority: text("priority"),
    district: text("district"),
    region: useRegionId(),
    by: grouping.catch("service").parse(text("by")),
    source: responseSource.catch("all").parse(text("source")),
  } satisfies RequestOf<"getResponseTimes">["query"];
  return { query, period, firstDay, lastDay, set };
}
