import { GAS_TUBE, type Measurement } from "@gripboard/contract";
import type { TFunction } from "i18next";
import type { LookupIndex } from "../../server/lookups.ts";
import type { READING_STYLES } from "../../ui/symbols.ts";

export const LEVELS = [1, 2, 3];

export const thresholdOf = (level: number) => (["nuisance", "harm", "death"] as const)[level - 1] ?? "nuisance";

export const levelName = (level: number, t: TFunction): string => t(`hazmat.verdicts.${thresholdOf(level)}`);

type Outcome = Pick<Measurement, "completedAt" | "results" | "omissions" | "level" | "alarms">;

/** Sums up a measurement in one verdict. It is only "zero" when every requested quantity was measured. */
export function verdictOf({ completedAt, results, omissions, level, alarms }: Outcome): keyof typeof READING_STYLES {
  if (!completedAt) return "open";
  if (alarms.length > 0 && (level ?? 0) < 2) return "alarm";
  if (level) return thresholdOf(level);
  const isPartial = Object.keys(omissions).length > 0;
  if (Object.values(results).every((value) => value === 0)) return isPartial ? "unmeasured" : "zero";
  return level === 0 ? "below" : "unrated";
}

/** A reading is shown as it was given, and never rounded. */
export const describeValue = (code: string, value: number, { find }: LookupIndex, language: string): string =>
  `${value.toLocaleString(language, { maximumFractionDigits: 10 })} ${find("quantities", code)?.unit ?? ""}`.trim();

/** The name of a gas tube reading includes the UN number, because each tube measures one substance. */
export const nameOfQuantity = (code: string, unNumber: string | null | undefined, { label }: LookupIndex): string =>
  `${label("quantities", code)}${code === GAS_TUBE && unNumber ? ` (UN ${unNumber})` : ""}`;

export function describeResults(
  {
    results,
    omissions,
    overRange = [],
    unNumber,
  }: Pick<Measurement, "results" | "omissions"> & Partial<Pick<Measurement, "overRange" | "unNumber">>,
  lookups: LookupIndex,
  t: TFunction,
  language: string,
): string {
  const lines = lookups.lists.quantities.flatMap((quantity) => {
    const name = nameOfQuantity(quantity.code, unNumber, lookups);
    const value = results[quantity.code];
    const reason = omissions[quantity.code];
    if (value !== undefined)
      return `${name} ${overRange.includes(quantity.code) ? "> " : ""}${describeValue(quantity.code, value, lookups, language)}`;
    return reason === undefined ? [] : t("hazmat.results.omitted", { name, reason });
  });
  return lines.join(" · ");
}
