import { comingShift } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { useNow } from "../../live/useNow.ts";
import { Notice } from "../../ui/Notice.tsx";
import { useTimeFormat } from "../../ui/time.tsx";
import { describeWind } from "./describe-weather.ts";
import { useIncidentContext } from "./incident-context.ts";
/** The turn of the wind that the weather model expects at the incident, if any. */
export const useWindShift = () => comingShift(useIncidentContext().incident.weatherHistory, useNow(30));

export function WindShiftNotice() {
  const { t, i18n } = useTranslation();
  const { compactTime } = useTimeFormat();
  const shift = useWindShift();
  if (!shift) return null;
  const wind = `${describeWind(shift, t, i18n.language)} (${shift.windFromDeg}°)`;
  return <Notice isWarning>{t("weather.shift", { time: compactTime(shift.at), wind })}</Notice>;
}
