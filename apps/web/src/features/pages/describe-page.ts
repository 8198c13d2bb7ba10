import { type DeliveryProblem, type Page, turnoutOf } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import type { TFunction } from "i18next";

export const minutesUntil = (at: string, nowMs: number): number => Math.ceil((Date.parse(at) - nowMs) / MINUTE_MS);

/** Such as "4 of 6 coming, complete in 3 min". */
export function describeTurnout(pages: Page[], leastCrew: number | null | undefined, nowMs: number, t: TFunction) {
  const { asked, coming, lacking, completeAt } = turnoutOf(pages, leastCrew);
  const count = t("pages.coming", { coming, asked });
  if (pages.every(({ endedAt }) => endedAt)) return count;
  if (!completeAt) return leastCrew ? `${count}, ${t("pages.lacking", { count: lacking })}` : count;
  const minutes = minutesUntil(completeAt, nowMs);
  return `${count}, ${minutes > 0 ? t("pages.completeIn", { minutes }) : t("pages.completeByNow")}`;
}

export const describeProblem = ({ code, detail }: DeliveryProblem, t: TFunction): string =>
  t(`channels.problems.${code}`) + (detail ? ` (${detail})` : "");
