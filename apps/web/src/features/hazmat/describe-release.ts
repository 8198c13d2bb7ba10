import type { Plume } from "@gripboard/contract";
import type { TFunction } from "i18next";
import { formatAmount, joinDetails } from "../../ui/format.ts";

export const describeRelease = ({ release, basis }: Plume, t: TFunction, language: string): string =>
  joinDetails(
    t(`hazmat.bases.${basis}`),
    release &&
      (basis === "model" || basis === "fit") &&
      t("hazmat.plume.release", {
        rate: formatAmount(release.releaseKgPerS, language),
        from: Math.round(release.windFromDeg),
        speed: release.windMPerS.toLocaleString(language),
        stability: release.stability,
        terrain: t(`hazmat.terrains.${release.terrain}`).toLowerCase(),
      }),
  );
