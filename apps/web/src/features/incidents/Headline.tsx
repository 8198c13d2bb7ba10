import { useTranslation } from "react-i18next";
import { useLookups } from "../../server/lookups.ts";
import { dotted, placeOf } from "../../ui/format.ts";
import { GripMark } from "../../ui/marks.tsx";
import { Elapsed, useTimeFormat } from "../../ui/time.tsx";
import { useBoard } from "./board.ts";

export function Headline({ className }: { className: string | undefined }) {
  const { t } = useTranslation();
  const { incident } = useBoard();
  const { titleOf, disasterLabel } = useLookups();
  const { dayAndTime } = useTimeFormat();
  const { id, gripLevel, disasterType, startedAt, closedAt } = incident;
  return (
    <div className={className}>
      <h2>
        <GripMark level={gripLevel} />
        <span>
          #{id} {titleOf(incident) || t("incident.untitled")}
        </span>
      </h2>
      <p>
        {closedAt ? <b>{t("incident.closedAt", { time: dayAndTime(closedAt) })}</b> : <Elapsed since={startedAt} />}
        {` · ${dotted(disasterLabel(disasterType), placeOf(incident))}`}
      </p>
    </div>
  );
}
