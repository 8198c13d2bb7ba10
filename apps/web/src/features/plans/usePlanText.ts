import {
  floorOf,
  type ItemOf,
  includesTime,
  itemsOfKind,
  type Plan,
  type PlanItem,
  type Weekly,
} from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { useNow } from "../../live/useNow.ts";
import { useLookups } from "../../server/lookups.ts";
import { useSession } from "../../session/session.ts";
import { joinDetails } from "../../ui/format.ts";
import { NEUTRAL_COLOUR, STOCK_COLOUR } from "../../ui/symbols.ts";
import { wallClockAt } from "../../ui/zoned-time.ts";

export const WEEK = [1, 2, 3, 4, 5, 6, 7];

/** The plan's floor numbers, highest first. */
export const floorsOf = ({ items }: Pick<Plan, "items">): number[] =>
  [...new Set(itemsOfKind(items, "floor").map(({ floor }) => floor))].sort((a, b) => b - a);

/** Functions that describe plans and their items, shared so that every screen uses the same wording. */
export function usePlanText() {
  const { t, i18n } = useTranslation();
  const { label, find } = useLookups();
  const { timeZone } = useSession();
  const nowMs = useNow(60);
  const formatNumber = (value: number) => value.toLocaleString(i18n.language, { maximumFractionDigits: 6 });

  const floorName = (floor: number | null): string =>
    floor === null
      ? t("plans.floors.site")
      : floor === 0
        ? t("plans.floors.ground")
        : t(floor < 0 ? "plans.floors.basement" : "plans.floors.upper", { floor });

  const dayName = (day: number) => t("plans.days").split(" ")[day - 1] ?? "";

  function hoursOf({ days, from, to }: Weekly): string {
    const first = days[0] ?? 1;
    const last = days.at(-1) ?? 7;
    const isRun = days.length > 2 && last - first === days.length - 1;
    const when =
      days.length === 7
        ? t("plans.daily")
        : isRun
          ? `${dayName(first)}–${dayName(last)}`
          : days.map(dayName).join(", ");
    return from === "00:00" && ["24:00", "00:00"].includes(to) ? when : `${when} ${from}–${to}`;
  }

  const peopleOf = (people: number | null, dependent: number | null) =>
    [people !== null && t("plans.people", { count: people }), dependent && t("plans.dependent", { count: dependent })]
      .filter(Boolean)
      .join(", ");

  const stockOf = ({ label: name, unNumber, quantity, unit }: ItemOf<"substance">) =>
    [
      name || `UN ${unNumber}`,
      quantity !== null && `${formatNumber(quantity)}\u00a0${label("stock-units", unit)}`.trim(),
    ]
      .filter(Boolean)
      .join(", ");

  function titleOf(item: PlanItem): string {
    if (item.kind === "substance") return stockOf(item);
    const name =
      item.kind === "symbol"
        ? label("plan-symbols", item.type)
        : item.kind === "floor"
          ? floorName(item.floor)
          : t(`plans.kinds.${item.kind}`);
    return item.label ? `${name}: ${item.label}` : name;
  }

  function detailOf(item: PlanItem): string {
    const floor = item.kind !== "floor" && floorOf(item) !== null && floorName(floorOf(item));
    if (item.kind !== "substance") return joinDetails(floor, "registerId" in item && item.registerId);
    const { unNumber, geviCode, ericCard, state, whereabouts } = item;
    return joinDetails(
      unNumber && `UN ${unNumber}`,
      geviCode && `GEVI ${geviCode}`,
      ericCard && `ERIC ${ericCard}`,
      label("stock-states", state),
      floor,
      whereabouts,
    );
  }

  function styleOf(item: PlanItem): { icon: string; colour: string } {
    if (item.kind === "substance") return { icon: "plot:substance", colour: STOCK_COLOUR };
    const symbol = item.kind === "symbol" ? find("plan-symbols", item.type) : undefined;
    return { icon: `plot:${symbol?.icon ?? "area"}`, colour: symbol?.colour ?? NEUTRAL_COLOUR };
  }

  const isHazard = (item: PlanItem) =>
    item.kind === "substance" || (item.kind === "symbol" && find("plan-symbols", item.type)?.family === "threat");

  function appliesNow(period: Weekly): boolean {
    const [date, time] = wallClockAt(nowMs, timeZone);
    return includesTime(period, new Date(date).getUTCDay() || 7, time.slice(0, 5));
  }

  /**
   * Describes who is present now. Overlapping periods are different groups, such as residents and staff, so they are
   * added up. Outside every period, the plan's maximum is given.
   */
  function presentIn({ presence, mostPeople, mostDependent }: Plan): string {
    const now = presence.filter(appliesNow);
    const sum = (field: "people" | "dependent") => now.reduce((total, period) => total + (period[field] ?? 0), 0);
    if (now.length > 0) {
      const dependent = now.every((period) => period.dependent === null)
        ? Math.min(mostDependent ?? 0, sum("people"))
        : sum("dependent");
      return t("plans.presentNow", { who: peopleOf(sum("people"), dependent) });
    }
    const who = peopleOf(mostPeople, mostDependent);
    return who && t("plans.presentAtMost", { who });
  }

  const hazardsOf = ({ items }: Plan) =>
    items
      .filter(isHazard)
      .sort((a, b) => a.kind.localeCompare(b.kind))
      .map(titleOf);

  return {
    floorName,
    dayName,
    hoursOf,
    peopleOf,
    titleOf,
    detailOf,
    styleOf,
    isHazard,
    appliesNow,
    presentIn,
    hazardsOf,
  };
}
