import { type RefObject, useEffect, useState } from "react";
import { useTranslation } from "react-i18next";
import { isWaiting, type Row } from "../../../features/queue/queue.ts";
import { isUrgent } from "../../../features/queue/stages.ts";
import css from "./queue.module.css";

/** The height of a section's sticky heading, which hides the rows under it. */
const HEADING_PX = 30;

type List = RefObject<HTMLElement | null>;

/** Counts the rows matching `selector` of which the middle is out of sight, above or below. */
function useHiddenRows(list: List, selector: string, side: "above" | "below"): number {
  const [count, setCount] = useState(0);
  // This runs after every render, because a row that is inserted fires no scroll event.
  useEffect(() => {
    const box = list.current;
    if (!box) return;
    const measure = () => {
      const rows = side === "below" || box.scrollTop > 0 ? [...box.querySelectorAll(selector)] : [];
      const edges = rows.length > 0 ? box.getBoundingClientRect() : undefined;
      const hidden = rows.filter((row) => {
        const { top, height } = row.getBoundingClientRect();
        const middle = top + height / 2;
        return edges && (side === "above" ? middle < edges.top + HEADING_PX : middle > edges.bottom);
      });
      setCount(hidden.length);
    };
    measure();
    box.addEventListener("scroll", measure, { passive: true });
    return () => box.removeEventListener("scroll", measure);
  });
  return count;
}

type Props = { list: List; rows: Row[]; shown: Row[]; onShow(): void };

/** The bars that tell of waiting rows that are scrolled away, or kept back while the pointer is over the queue. */
export function OutOfView({ list, rows, shown, onShow }: Props) {
  const { t } = useTranslation();
  const above = useHiddenRows(list, "button[data-waiting=true]", "above");
  const urgentAbove = useHiddenRows(list, "button[data-urgent=true]", "above");
  const urgentBelow = useHiddenRows(list, "button[data-urgent=true]", "below");

  const markOf = ({ key, urgency }: Row) => `${key} ${isUrgent(urgency)}`;
  const seen = new Set(shown.filter(isWaiting).map(markOf));
  const unseen = rows.filter((row) => isWaiting(row) && !seen.has(markOf(row)));
  const urgentUnseen = unseen.filter(({ urgency }) => isUrgent(urgency)).length;
  const text = [
    urgentUnseen > 0 && t("queue.urgentUnseen", { count: urgentUnseen }),
    urgentAbove > 0 && t("queue.urgentAbove", { count: urgentAbove }),
    unseen.length > 0 && t("queue.unseen", { count: unseen.length }),
    above > 0 && t("queue.above", { count: above }),
  ].find(Boolean);

  function showTop(): void {
    onShow();
    list.current?.scrollTo({ top: 0 });
  }
  const showNext = () => list.current?.scrollBy({ top: list.current.clientHeight / 2 });
  return (
    <>
      {text && (
        <button type="button" className={css.unseen} data-danger={urgentUnseen + urgentAbove > 0} onClick={showTop}>
          {text}
        </button>
      )}
      {urgentBelow > 0 && (
        <button type="button" className={`${css.unseen} ${css.below}`} data-danger onClick={showNext}>
          {t("queue.urgentBelow", { count: urgentBelow })}
        </button>
      )}
    </>
  );
}
