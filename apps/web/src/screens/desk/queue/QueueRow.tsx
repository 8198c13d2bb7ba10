import { IconAlarm, IconPhone } from "@tabler/icons-react";
import { memo } from "react";
import { useTranslation } from "react-i18next";
import { shallow } from "zustand/shallow";
import { UnreadMark } from "../../../features/messages/UnreadMark.tsx";
import { isWaiting, type Row, type Section } from "../../../features/queue/queue.ts";
import { isUrgent } from "../../../features/queue/stages.ts";
import { useRegionId } from "../../../live/store.ts";
import { useLookups } from "../../../server/lookups.ts";
import { CallBadge, DoneBadge, PriorityBadge } from "../../../ui/badges.tsx";
import { addressOrCoordinates, joinDetails } from "../../../ui/format.ts";
import { Elapsed, Time } from "../../../ui/time.tsx";
import { useSelection } from "../state/useSelection.ts";
import css from "./queue.module.css";
import { ServiceStates } from "./ServiceStates.tsx";
import { areSameStates, type ServiceState } from "./useServiceStates.ts";

type Props = {
  row: Row;
  states: ServiceState[];
  selected: boolean;
  overdue: boolean;
  /** Where the row belongs now, while it keeps its place under the pointer. */
  movedTo: Section["name"] | "folded" | "gone" | undefined;
};

const DESCRIPTION_LENGTH = 80;

/** Rows are made anew on every change, so they are compared by their contents to avoid redrawing. */
export function haveSameRow<Own extends Pick<Props, "row" | "states">>(before: Own, after: Own): boolean {
  const flat = ({ row, ...others }: Own) => ({ ...others, ...row, selection: 0, actions: 0, services: 0, states: 0 });
  return shallow(flat(before), flat(after)) && areSameStates(before.states, after.states);
}

export const QueueRow = memo(function QueueRow({ row, states, selected, overdue, movedTo }: Props) {
  const { t } = useTranslation();
  const { titleOf, label } = useLookups();
  const { select } = useSelection();
  const hasRegion = useRegionId() !== undefined;
  const call = "call" in row ? row.call : undefined;
  const job = "incident" in row ? row : undefined;
  const subject = "call" in row ? { ...row.call, title: null } : row.incident;
  const title =
    titleOf(subject) ||
    label("originators", call?.originator ?? null) ||
    t(call ? "call.untyped" : "incident.untitled");
  const gone = movedTo === "gone";
  const note = job?.stage === "held" ? job.action?.holdReason : subject.description?.slice(0, DESCRIPTION_LENGTH);

  return (
    <button
      type="button"
      className={css.row}
      aria-current={selected}
      data-waiting={isWaiting(row)}
      data-urgent={isWaiting(row) && isUrgent(row.urgency)}
      disabled={gone}
      onClick={() => select(row.selection)}
    >
      {row.priority ? <PriorityBadge priority={row.priority} /> : call ? <CallBadge /> : <DoneBadge />}
      <span className={css.line}>
        {call && <IconPhone size="0.9rem" className={css.ringing} role="img" aria-label={t("call.title")} />}
        <span className={css.title}>{title}</span>
        {job && <UnreadMark incidentIds={[job.incident.id]} />}
        {movedTo ? (
          t(gone && hasRegion ? "queue.goneFromRegion" : `queue.${movedTo}`)
        ) : (
          <RowTimer row={row} overdue={overdue} />
        )}
      </span>
      <span className={css.place}>
        {job && `#${job.incident.id} · `}
        {job?.incident.roughRadiusM && <b className={css.late}>{t("rough.around")} </b>}
        {!subject.location && <b className={css.late}>{t("call.noLocation")} </b>}
        {joinDetails(subject.location ? addressOrCoordinates(subject) : subject.address, call?.sourceSystem)}
      </span>
      <span className={`${css.line} ${css.last}`}>
        {!gone && <ServiceStates states={states} />}
        <span className={css.note}>{note}</span>
        {!gone && call?.takenBy && <span className={css.service}>{call.takenBy}</span>}
      </span>
    </button>
  );
}, haveSameRow);

/** How long a row has waited, or when it will start to. */
export function RowTimer({ row, overdue }: Pick<Props, "row" | "overdue">) {
  const { t } = useTranslation();
  const job = "incident" in row ? row : undefined;
  const isAhead = job?.stage === "planned" || (job?.stage === "held" && job.action?.heldUntil);
  return (
    <span className={css.timer} data-overdue={overdue && (isUrgent(row.urgency) ? "urgent" : "routine")}>
      {overdue && <IconAlarm size="1rem" role="img" aria-label={t("attention.overdue")} />}
      {isAhead ? <Time at={row.since} /> : <Elapsed since={row.since} />}
    </span>
  );
}
