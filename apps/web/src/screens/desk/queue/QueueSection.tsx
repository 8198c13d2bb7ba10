import { type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import type { Row, Section } from "../../../features/queue/queue.ts";
import css from "./queue.module.css";

/** More rows than this are drawn only when the user asks, so that a long queue stays quick. Urgent ones always are. */
const ROWS_AT_ONCE = 30;

/** `count` is the present number of rows, which differs from those shown while the pointer is over the queue. */
type Props = Section & { count: number; cursorKey: string | undefined; children(row: Row): ReactNode };

export function QueueSection({ name, rows, count, cursorKey, children }: Props) {
  const { t } = useTranslation();
  const [wanted, setWanted] = useState(ROWS_AT_ONCE);
  const isOptional = name === "held" || name === "planned" || name === "toClose";
  if (isOptional && rows.length === 0) return null;
  const limit = name === "urgent" ? rows.length : Math.max(wanted, rows.findIndex(({ key }) => key === cursorKey) + 1);
  return (
    <section aria-label={t(`queue.${name}`)}>
      <h2 className={`caption ${css.heading}`} data-urgent={name === "urgent" && count > 0}>
        {t(`queue.${name}`)} <span>{count}</span>
      </h2>
      {rows.length === 0 && !isOptional && (
        <p className={css.empty}>{count > 0 ? t("queue.arrived", { count }) : t(`queue.empty.${name}`)}</p>
      )}
      {rows.slice(0, limit).map(children)}
      {rows.length > limit && (
        <button type="button" className={css.more} onClick={() => setWanted(limit + ROWS_AT_ONCE)}>
          {t("queue.more", { count: rows.length - limit })}
        </button>
      )}
    </section>
  );
}
