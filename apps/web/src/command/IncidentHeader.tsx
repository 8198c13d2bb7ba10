import { useTranslation } from "react-i18next";
import { useLookups } from "../server/lookups.ts";
import { placeOf } from "../ui/format.ts";
import { GripMark } from "../ui/marks.tsx";
import { Elapsed, useTimeFormat } from "../ui/time.tsx";
import { useBoard } from "./board.ts";
import css from "./command.module.css";
import { Figures } from "./Figures.tsx";
import { IncidentLinks } from "./IncidentLinks.tsx";
import { dotted } from "./Section.tsx";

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

export const IncidentHeader = () => (
  <div className={css.header}>
    <Headline className={css.headline} />
    <Figures className={css.figures} />
    <IncidentLinks />
  </div>
);
