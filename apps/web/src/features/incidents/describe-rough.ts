import type { TFunction } from "i18next";

export const describeRough = (radiusM: number, t: TFunction): string =>
  t("rough.within", { distance: radiusM % 1000 === 0 ? `${radiusM / 1000} km` : `${radiusM} m` });
