import type { Substance } from "@gripboard/contract";
import { labelIn } from "@gripboard/contract";
import type { TFunction } from "i18next";
import { labelsOf } from "../../server/lookups.ts";
import { useRead } from "../../server/useRead.ts";

export const nameOfSubstance = (substance: Substance, language: string): string =>
  labelIn(labelsOf(substance), language);

export const describeSubstance = (substance: Substance, language: string): string =>
  `${nameOfSubstance(substance, language)} (UN ${substance.unNumber})`;

export const describeCodes = ({ geviCode, ericCard }: Substance): string =>
  [geviCode && `GEVI ${geviCode}`, ericCard && `ERIC ${ericCard}`].filter(Boolean).join(" · ");

/** Thresholds are always shown with their source, so that the reader can judge them. */
export const describeThresholds = ({ thresholdsPpm, thresholdSource }: Substance, t: TFunction, language: string) =>
  thresholdsPpm.every((ppm) => ppm === null)
    ? t("substances.noThresholds")
    : `${thresholdsPpm.map((ppm) => ppm?.toLocaleString(language) ?? "–").join(" / ")} ppm (${thresholdSource ?? t("substances.noSource")})`;

export function useSubstance(unNumber: string | null): Substance | undefined {
  const { data } = useRead(
    "searchSubstances",
    { query: { q: unNumber ?? "", limit: 1 } },
    { enabled: Boolean(unNumber) },
  );
  return data?.items.find((each) => each.unNumber === unNumber);
}
