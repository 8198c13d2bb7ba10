import type { Candidate } from "@gripboard/contract";
import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { AcrossBorder } from "../../../features/regions/AcrossBorder.tsx";
import { useWorld } from "../../../live/store.ts";
import { formatDistance, formatDuration } from "../../../ui/format.ts";
import { Key, StatusMark } from "../../../ui/marks.tsx";
import { PositionAge } from "../teams/PositionAge.tsx";
import css from "./incident.module.css";

type RowProps = { candidate: Candidate; rank?: number; disabled: boolean; onSend(): void };

export function CandidateRow({ candidate, rank, disabled, onSend }: RowProps) {
  const { t, i18n } = useTranslation();
  const { teamId, callSign, seconds, metres, straightLineMetres } = candidate;
  const status = useWorld().team.get(teamId)?.status;
  const verb = t(candidate.divertFromId ? "candidates.divert" : "candidates.assign");
  const distance = (length: number) => formatDistance(length, i18n.language);
  return (
    <li className={css.candidate}>
      <span>{rank && <Key>{rank}</Key>}</span>
      <span className={css.crew}>
        {status && <StatusMark status={status} />}
        <b className="typed">{callSign}</b>
        <PositionAge teamId={teamId} />
      </span>
      {seconds !== null && metres !== null ? (
        <>
          <b
            className="figures"
            title={
              candidate.turnOutSeconds > 0
                ? t("candidates.turnOut", { time: formatDuration(candidate.turnOutSeconds) })
                : undefined
            }
          >
            {formatDuration(seconds)}
          </b>
          <span className={`figures ${css.state}`}>{distance(metres)}</span>
        </>
      ) : (
        <span className={css.noRoute}>
          {straightLineMetres === null
            ? t("team.noPosition")
            : t("candidates.noRoute", { distance: distance(straightLineMetres) })}
        </span>
      )}
      <Button
        size="compact-sm"
        variant={rank === 1 ? "filled" : "default"}
        disabled={disabled}
        aria-label={`${verb} ${callSign}`}
        onClick={onSend}
      >
        {verb}
      </Button>
      <AcrossBorder teamId={teamId} className={css.across} />
      {candidate.shortMetres > 0 && (
        <small>{t("assignment.short", { distance: distance(candidate.shortMetres) })}</small>
      )}
    </li>
  );
}
