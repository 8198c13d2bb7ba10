import { MINUTE_MS } from "@gripboard/temporal";
import { Button } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Time, useTimeFormat } from "../../ui/time.tsx";
import { hasImage, Thumbnail } from "../photos/PhotoView.tsx";
import css from "./log.module.css";
import type { Line } from "./useLog.ts";

/** When an entry was recorded more than this long after it happened, its line also shows when it was entered. */
const LATE_MS = MINUTE_MS;

const LINES_AT_ONCE = 200;

export function LogLines({ lines }: { lines: Line[] }) {
  const { t } = useTranslation();
  const { time, day } = useTimeFormat();
  const [limit, setLimit] = useState(LINES_AT_ONCE);
  return (
    <>
      <ol className={css.log}>
        {lines.slice(0, limit).map(({ entry, text, source, photo }, index) => {
          const late = Date.parse(entry.recordedAt) - Date.parse(entry.observedAt) > LATE_MS;
          const credits = [source, entry.actor, late && t("log.enteredAt", { time: time(entry.recordedAt) })];
          const above = lines[index - 1]?.entry.observedAt;
          const isImportant =
            entry.entity === "classification" || entry.data.kind === "decision" || entry.data.urgent === true;
          return (
            <li
              key={entry.seq}
              data-weighty={isImportant || undefined}
              data-typed={entry.entity === "note" || undefined}
            >
              {above && day(above) !== day(entry.observedAt) && <b className="caption">{day(entry.observedAt)}</b>}
              <Time at={entry.observedAt} />
              <span className="typed">
                {text} <small>{credits.filter(Boolean).join(", ")}</small>
                {photo && hasImage(photo) && <Thumbnail photo={photo} />}
              </span>
            </li>
          );
        })}
      </ol>
      {lines.length > limit && (
        <Button variant="subtle" size="compact-sm" onClick={() => setLimit(limit + LINES_AT_ONCE)}>
          {t("log.older")}
        </Button>
      )}
    </>
  );
}
