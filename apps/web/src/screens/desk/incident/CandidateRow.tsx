import type { Candidate } from "@gripboard/contract";
import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { OutsideRegionBadge } from "../../../features/regions/OutsideRegion.tsx";
import { describeShortage, useDutyNow } from "../../../features/teams/readiness.ts";
import { useWorld } from "../../../live/store.ts";
import { useLookups } from "../../../server/lookups.ts";
import { ShortcutKey, StatusBadge } from "../../../ui/badges.tsx";
import { formatDistance, formatDuration } from "../../../ui/format.ts";
import { PositionAge } from "../teams/PositionAge.tsx";
import css from "./incident.module.css";

type RowProps = { candidate: Candidate; rank?: number; disabled: boolean; onSend(): void };

export function CandidateRow({ candidate, rank, disabled, onSend }: RowProps) {
  const { t, i18n } = useTranslation();
  const { teamId, callSign, seconds, metres, straightLineMetres } = candidate;
  const team = useWorld().team.get(teamId);
  const status = team?.status;
  const nowMs = useDutyNow();
  const lookups = useLookups();
  const shortage = team && describeShortage(team, nowMs, lookups, t);
  const verb = t(candidate.divertFromId ? "candidates.divert" : "candidates.assign");
  const distance = (length: number) => formatDistance(length, i18n.language);
  return (
    <li className={css.candidate}>
      <span>{rank && <ShortcutKey>{rank}</ShortcutKey>}</span>
      <span className={css.crew}>
        {status && <StatusBadge status={status} />}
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
      <OutsideRegionBadge teamId={teamId} className={css.across} />
      {shortage && <small>{shortage}</small>}
      {candidate.divertFromId && <small>{t("candidates.thereFirst")}</small>}
      {candidate.shortReason && (
        <small>{t(`assignment.short.${candidate.shortReason}`, { distance: distance(candidate.shortMetres) })}</small>
      )}
    </li>
  );
}
