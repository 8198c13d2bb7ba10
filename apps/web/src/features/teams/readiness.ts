import { fillsNeed, isReady, type Team, whyNotReady } from "@gripboard/contract";
import type { TFunction } from "i18next";
import { useNow } from "../../live/useNow.ts";
import { type LookupIndex, useLookups } from "../../server/lookups.ts";

/** Duty hours begin and end on the minute. */
export const useDutyNow = (): number => useNow(60);

export function useIsReady(): (team: Team) => boolean {
  const nowMs = useDutyNow();
  return (team) => isReady(team, nowMs);
}

/** Whether teams of a type are offered by default, in their own right or for another type. */
export function isFirstResponse(code: string, { find }: LookupIndex): boolean {
  const type = find("team-types", code);
  return Boolean(type?.firstResponse || find("team-types", type?.standsInFor ?? null)?.firstResponse);
}

/** Says why a team isn't proposed, or nothing if it is. */
export function describeShortage(team: Team, nowMs: number, { label }: LookupIndex, t: TFunction): string {
  const why = whyNotReady(team, nowMs);
  if (why !== "short") return why ? t(`duty.${why}`) : "";
  const { availableCount, leastCrew, lackingQualifications } = team;
  const reasons = [
    (availableCount ?? 0) < (leastCrew ?? 0) && t("duty.peopleOf", { available: availableCount, least: leastCrew }),
    ...lackingQualifications.map((code) => t("duty.without", { what: label("qualifications", code).toLowerCase() })),
  ];
  return `${t("duty.short")}: ${reasons.filter(Boolean).join(", ")}`;
}

/** Tells the teams that cover for a type, as the server counts them. */
export function useCovers(type: string | undefined): (team: Team) => boolean {
  const { find } = useLookups();
  const isReadyNow = useIsReady();
  return (team) => fillsNeed(find("team-types", team.type), type ?? "") && isReadyNow(team);
}
