import { IconChevronRight } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { UnreadMark } from "../../../features/messages/UnreadMark.tsx";
import { type Fold, isWaiting, type Row } from "../../../features/queue/queue.ts";
import { SurgeBadge } from "../../../ui/badges.tsx";
import { useSelection } from "../state/useSelection.ts";
import css from "./queue.module.css";

/** The one line that a surge's routine jobs take in the queue. It opens their table. */
export function FoldLine({ surge, rows, overdue }: Fold & { overdue(row: Row): boolean }) {
  const { t } = useTranslation();
  const { selected, select } = useSelection();
  const late = rows.filter(overdue).length;
  return (
    <button
      type="button"
      className={`${css.row} ${css.fold}`}
      aria-expanded={selected.surge === surge.id}
      onClick={() => select({ surge: surge.id })}
    >
      <SurgeBadge />
      <span className={css.line}>
        <span className={css.title}>{surge.name}</span>
        <UnreadMark incidentIds={rows.map(({ incident }) => incident.id)} />
        <b>{t("surge.jobs", { count: rows.length })}</b>
        <IconChevronRight size="1rem" />
      </span>
      <span className={css.place}>
        {t("surge.waiting", { count: rows.filter(isWaiting).length })}
        {late > 0 && <b className={css.late}> · {t("attention.count", { count: late })}</b>}
      </span>
    </button>
  );
}
