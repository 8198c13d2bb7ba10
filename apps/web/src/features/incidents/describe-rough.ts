import type { Incident } from "@gripboard/contract";
import type { TFunction } from "i18next";
import { addressOrCoordinates } from "../../ui/format.ts";

export const describeRough = (radiusM: number, t: TFunction): string =>
  t("rough.within", { distance: radiusM % 1000 === 0 ? `${radiusM / 1000} km` : `${radiusM} m` });

/** An incident's address for a list, which never passes the middle of a search area off as the place. */
export const describePlace = (
  incident: Pick<Incident, "address" | "location" | "roughRadiusM">,
  t: TFunction,
): string => `${incident.roughRadiusM ? `${t("rough.around")} ` : ""}${addressOrCoordinates(incident)}`;
