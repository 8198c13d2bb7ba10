import { useTranslation } from "react-i18next";
import { useLookups } from "../../server/lookups.ts";
import { GripBadge } from "../../ui/badges.tsx";
import { addressOrCoordinates, joinDetails } from "../../ui/format.ts";
import { Elapsed, useTimeFormat } from "../../ui/time.tsx";
import { useIncidentContext } from "./incident-context.ts";

export function IncidentHeadline({ className }: { className: string | undefined }) {
  const { t } = useTranslation();
  const { incident } = useIncidentContext();
  const { titleOf, disasterLabel } = useLookups();
  const { dayAndTime } = useTimeFormat();
  const { id, gripLevel, disasterType, startedAt, closedAt } = incident;
  return (
    <div className={className}>
      <h2>
        <GripBadge level={gripLevel} />
        <span>
          #{id} {titleOf(incident) || t("incident.untitled")}
        </span>
      </h2>
      <p>
        {closedAt ? <b>{t("incident.closedAt", { time: dayAndTime(closedAt) })}</b> : <Elapsed since={startedAt} />}
        {` · ${joinDetails(disasterLabel(disasterType), addressOrCoordinates(incident))}`}
      </p>
    </div>
  );
}
