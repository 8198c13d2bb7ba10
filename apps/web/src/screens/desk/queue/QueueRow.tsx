import { dueAt, isDue } from "@gripboard/contract";
import { IconAlarm } from "@tabler/icons-react";
import { memo } from "react";
import { useTranslation } from "react-i18next";
import { shallow } from "zustand/shallow";
import type { Row, Section } from "../../../features/queue/queue.ts";
import { useRegionId } from "../../../live/store.ts";
import { useDerivedFromNow } from "../../../live/useNow.ts";
import { useLookups } from "../../../server/lookups.ts";
import { CallBadge, DoneBadge, PriorityBadge, ServiceBadge, StatusBadge } from "../../../ui/badges.tsx";
import { addressOrCoordinates, formatDuration } from "../../../ui/format.ts";
import { Elapsed, Time } from "../../../ui/time.tsx";
import { useSelection } from "../state/useSelection.ts";
import css from "./queue.module.css";
import type { AssignedTeams } from "./useAssignedTeams.ts";

type Props = {
  row: Row;
  selected: boolean;
  atCursor: boolean;
  overdue: boolean;
  /** Where the row belongs now, while it keeps its place under the pointer. */
  movedTo: Section["name"] | "gone" | undefined;
} & AssignedTeams;

/** Row objects are recreated on every change, so they are compared by their contents to avoid redrawing. */
const arePropsEqual = (
  { row: a, teams: teamsBefore, ...before }: Props,
  { row: b, teams: teamsAfter, ...after }: Props,
) =>
  shallow(before, after) &&
  shallow(teamsBefore, teamsAfter) &&
  shallow({ ...a, selection: null }, { ...b, selection: null });

export const QueueRow = memo(function QueueRow({
  row,
  selected,
  atCursor,
  overdue,
  movedTo,
  teams,
  delaySeconds,
}: Props) {
  const { t } = useTranslation();
  const { titleOf, label, serviceOfKind } = useLookups();
  const { select } = useSelection();
  const call = "call" in row ? row.call : undefined;
  const action = "action" in row ? row.action : undefined;
  const due = useDerivedFromNow((nowMs) => action !== undefined && isDue(action, nowMs));
  const subject = "call" in row ? { ...row.call, title: null, startedAt: row.call.receivedAt } : row.incident;
  const badge = action ? <PriorityBadge priority={action.priority} /> : call ? <CallBadge /> : <DoneBadge />;
  const title =
    titleOf(subject) ||
    label("originators", call?.originator ?? null) ||
    t(call ? "call.untyped" : "incident.untitled");
  const gone = movedTo === "gone";
  const hasRegion = useRegionId() !== undefined;
  const isPlanned = action?.state === "pending" && !due;

  return (
    <button
      data-cursor={atCursor}
      type="button"
      className={css.row}
      aria-current={selected}
      disabled={gone}
      onClick={() => select(row.selection)}
    >
      {badge}
      <span className={css.line}>
        <span className={css.title}>{title}</span>
        <span className={css.timer} data-overdue={overdue}>
          {overdue && <IconAlarm size="1rem" role="img" aria-label={t("attention.overdue")} />}
          {movedTo ? (
            t(gone && hasRegion ? "queue.goneFromRegion" : `queue.${movedTo}`)
          ) : isPlanned ? (
            <Time at={dueAt(action)} />
          ) : (
            <Elapsed since={action && due ? dueAt(action) : subject.startedAt} />
          )}
        </span>
      </span>
      {action ? <ServiceBadge service={serviceOfKind(action.kind)} /> : <span />}
      <span className={css.line}>
        <span className={css.place}>
          {"incident" in row && `#${row.incident.id} · `}
          {subject.location ? (
            addressOrCoordinates(subject)
          ) : (
            <>
              <b className={css.warning}>{t("call.noLocation")}</b>
              {subject.address && ` · ${subject.address}`}
            </>
          )}
          {call?.sourceSystem && ` · ${call.sourceSystem}`}
        </span>
        {!gone && call?.takenBy && <span className={css.teams}>{call.takenBy}</span>}
        {!gone && action?.state === "in-progress" && <Teams teams={teams} delaySeconds={delaySeconds} />}
      </span>
    </button>
  );
}, arePropsEqual);

function Teams({ teams: [first, ...others], delaySeconds }: AssignedTeams) {
  const { t } = useTranslation();
  if (!first) return <span className={css.teams}>{t("queue.needsResult")}</span>;
  return (
    <span className={css.teams}>
      {delaySeconds !== undefined && <b className={`figures ${css.warning}`}>+{formatDuration(delaySeconds)}</b>}
      {first.callSign}
      {others.length > 0 && ` +${others.length}`}
      <StatusBadge status={first.status} />
    </span>
  );
}
