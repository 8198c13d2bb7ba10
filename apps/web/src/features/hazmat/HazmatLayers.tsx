import { alertsInForce, GAS_TUBE } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { useNow } from "../../live/useNow.ts";
import { useLookups } from "../../server/lookups.ts";
import { joinDetails } from "../../ui/format.ts";
import { READING_STYLES } from "../../ui/symbols.ts";
import { useTimeFormat } from "../../ui/time.tsx";
import { useIncidentContext } from "../incidents/incident-context.ts";
import { useWindShift } from "../incidents/WindShiftNotice.tsx";
import { AlertAreaLayer } from "../map/AlertAreaLayer.tsx";
import { BadgeLayer } from "../map/BadgeLayer.tsx";
import { readingImage } from "../map/marker-images.ts";
import { PlumeLayer } from "../map/PlumeLayer.tsx";
import { TemplateLayer } from "../map/TemplateLayer.tsx";
import { describeValue, verdictOf } from "./readings.ts";
import { turnedTo } from "./turned-plume.ts";
import { gasFrontM, nextPointsOf, suggestionStyle, useAdvice, useHazmat } from "./useHazmat.ts";

/*
 * Everyone sees plumes and readings. The sector template, open tasks and suggested points are only shown `forAdviser`.
 */

type Props = { forAdviser?: boolean };

export function HazmatAreas({ forAdviser }: Props) {
  const { t } = useTranslation();
  const { template, plumes } = useHazmat();
  const { compactTime } = useTimeFormat();
  const alertAreas = alertsInForce(useIncidentContext().incident.alerts, useNow(10)).map(({ geometry }) => geometry);
  const shift = useWindShift();
  const outlooks = plumes.flatMap((plume) => [
    ...(shift ? turnedTo(plume, shift.windFromDeg) : []).map((geometry) => ({
      geometry,
      name: t("hazmat.plume.turned", { time: shift && compactTime(shift.at) }),
    })),
    ...(plume.shiftOutline && forAdviser ? [{ geometry: plume.shiftOutline, name: t("hazmat.plume.shift") }] : []),
    ...(plume.prediction && gasFrontM(plume)
      ? [{ geometry: plume.prediction, name: t("hazmat.plume.by", { time: compactTime(plume.predictedFor) }) }]
      : []),
  ]);
  return (
    <>
      <TemplateLayer template={forAdviser ? template : undefined} />
      <AlertAreaLayer areas={alertAreas} />
      <PlumeLayer plumes={plumes} outlooks={outlooks} />
    </>
  );
}

export function HazmatPoints({ forAdviser }: Props) {
  const { t, i18n } = useTranslation();
  const { incident, mayCoordinate } = useIncidentContext();
  const { plumes } = useHazmat();
  const lookups = useLookups();
  const suggestions = nextPointsOf(useAdvice(forAdviser && mayCoordinate ? plumes : [])).map((location, index) => ({
    location,
    image: readingImage(suggestionStyle(index)),
    label: "",
    opacity: 1,
  }));
  const isMixed = new Set(incident.measurements.flatMap(({ unNumber }) => unNumber ?? [])).size > 1;
  const readings = incident.measurements
    .filter(({ completedAt, cancelledAt, discarded }) => (completedAt ? !discarded : !cancelledAt && forAdviser))
    .map((task) => {
      const verdict = verdictOf(task);
      const code = task.alarms[0] ?? task.asked.find((each) => task.results[each]) ?? task.asked[0] ?? "";
      const value = verdict === "unmeasured" ? undefined : task.results[code];
      const outcome =
        value === undefined ? t("hazmat.verdicts.unmeasured") : describeValue(code, value, lookups, i18n.language);
      return {
        location: task.measuredLocation ?? task.location,
        image: readingImage(READING_STYLES[verdict]),
        label:
          verdict === "open"
            ? task.callSign
            : joinDetails(outcome, isMixed && code === GAS_TUBE && `UN ${task.unNumber}`),
        opacity: 1,
      };
    });
  return <BadgeLayer id="readings" badges={[...suggestions, ...readings]} />;
}
