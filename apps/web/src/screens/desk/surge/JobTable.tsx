import type { Id } from "@gripboard/contract";
import { Button } from "@mantine/core";
import { memo, useCallback, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { describePlace } from "../../../features/incidents/describe-rough.ts";
import { UnreadMark } from "../../../features/messages/UnreadMark.tsx";
import type { IncidentRow } from "../../../features/queue/queue.ts";
import { useLookups } from "../../../server/lookups.ts";
import { DoneBadge, PriorityBadge } from "../../../ui/badges.tsx";
import { joinDetails } from "../../../ui/format.ts";
import { useFrozenOnHover } from "../../../ui/useFrozenOnHover.ts";
import { useOverdue } from "../attention/useAlerts.ts";
import { haveSameRow, RowTimer } from "../queue/QueueRow.tsx";
import { ServiceStates } from "../queue/ServiceStates.tsx";
import { type ServiceState, useServiceStates } from "../queue/useServiceStates.ts";
import { useSelection } from "../state/useSelection.ts";
import css from "./surge.module.css";
import { tick, useTicked } from "./ticked.ts";

const ROWS_AT_ONCE = 40;

const idOf = ({ incident }: IncidentRow) => incident.id;

export function JobTable({ rows, mayTick }: { rows: IncidentRow[]; mayTick: boolean }) {
  const { t } = useTranslation();
  const tickedIds = useTicked();
  const overdue = useOverdue();
  const statesOf = useServiceStates();
  const [limit, setLimit] = useState(ROWS_AT_ONCE);
  const { shown, hoverProps } = useFrozenOnHover(rows);
  const current = new Map(rows.map((row) => [row.key, row]));

  const range = useRef<{ ids: Id[]; fromId?: Id }>({ ids: [] });
  range.current.ids = shown.map(idOf);
  const onTick = useCallback((id: Id, isTicked: boolean, withShift: boolean) => {
    const { ids, fromId = id } = range.current;
    const ends = [ids.indexOf(id), ids.indexOf(withShift && ids.includes(fromId) ? fromId : id)];
    tick(ids.slice(Math.min(...ends), Math.max(...ends) + 1), isTicked);
    range.current.fromId = id;
  }, []);

  return (
    <>
      <table className={css.jobs} {...hoverProps}>
        <thead>
          <tr className="caption">
            <th>
              <input
                type="checkbox"
                aria-label={t("surge.tickAll")}
                disabled={!mayTick}
                checked={rows.every((row) => tickedIds.has(idOf(row)))}
                onChange={({ target }) => tick(rows.map(idOf), target.checked)}
              />
            </th>
            <th colSpan={2}>{t("surge.job")}</th>
            <th>{t("fields.state")}</th>
            <th>{t("surge.wait")}</th>
          </tr>
        </thead>
        <tbody>
          {shown.slice(0, limit).map((shownRow) => {
            const row = current.get(shownRow.key);
            return (
              <JobRow
                key={shownRow.key}
                row={row ?? shownRow}
                states={row ? statesOf(row) : []}
                overdue={row ? overdue(row) : false}
                isTicked={tickedIds.has(idOf(shownRow))}
                onTick={mayTick && row ? onTick : undefined}
              />
            );
          })}
        </tbody>
      </table>
      {shown.length > limit && (
        <Button variant="subtle" size="compact-sm" onClick={() => setLimit(limit + ROWS_AT_ONCE)}>
          {t("queue.more", { count: shown.length - limit })}
        </Button>
      )}
    </>
  );
}

type RowProps = {
  row: IncidentRow;
  states: ServiceState[];
  overdue: boolean;
  isTicked: boolean;
  onTick?(id: Id, isTicked: boolean, withShift: boolean): void;
};

const JobRow = memo(function JobRow({ row, states, overdue, isTicked, onTick }: RowProps) {
  const { t } = useTranslation();
  const { titleOf } = useLookups();
  const { select } = useSelection();
  const { incident, priority, stage, action } = row;
  const address = describePlace(incident, t);
  return (
    <tr data-ticked={isTicked}>
      <td>
        <input
          type="checkbox"
          aria-label={`#${incident.id} ${address}`}
          checked={isTicked}
          disabled={!onTick}
          onChange={({ nativeEvent }) =>
            onTick?.(incident.id, !isTicked, nativeEvent instanceof MouseEvent && nativeEvent.shiftKey)
          }
        />
      </td>
      <td>{priority ? <PriorityBadge priority={priority} /> : <DoneBadge />}</td>
      <td className={css.what}>
        <button type="button" onClick={() => select(row.selection)}>
          <b>
            <UnreadMark incidentIds={[incident.id]} /> {address}
          </b>
          <small>
            {joinDetails(
              `#${incident.id} ${titleOf(incident)}`,
              stage === "held" ? action?.holdReason : incident.description,
            )}
          </small>
        </button>
      </td>
      <td>{action ? <ServiceStates states={states} /> : t("queue.toClose")}</td>
      <td>
        <RowTimer row={row} overdue={overdue} />
      </td>
    </tr>
  );
}, haveSameRow);
