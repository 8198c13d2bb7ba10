import { type ReactNode, useEffect } from "react";
import { useTranslation } from "react-i18next";
import { useRinging } from "../../ui/useRinging.ts";
import css from "./field.module.css";
import { notify } from "./install.ts";
import { useKept } from "./kept.ts";
import { briefOf, newsSince } from "./news.ts";
import type { Crew } from "./useCrew.ts";

/** A job that is new, changed or withdrawn rings until the crew has seen it. */
export function Announcement({ crew }: { crew: Crew }) {
  const { t } = useTranslation();
  const seen = useKept((kept) => kept.seen);
  const brief = briefOf(crew.task);
  // When a crew signs in halfway through a job, that job is marked as seen without ringing.
  const isKnown = seen === undefined && crew.status !== "assigned";
  useEffect(() => {
    if (isKnown) useKept.setState({ seen: brief });
  });

  const news = isKnown ? undefined : newsSince(seen ?? null, brief);
  if (!news) return null;
  return (
    <Call
      title={t(`field.news.${news.kind}`)}
      cause={JSON.stringify(brief)}
      onSeen={() => useKept.setState({ seen: brief })}
    >
      {news.kind === "changed" && <div>{news.topics.map((topic) => t(`field.topics.${topic}`)).join(", ")}</div>}
    </Call>
  );
}

/** A measurement task that is new or withdrawn rings until the crew has seen it. */
export function TaskAnnouncement({ crew }: { crew: Crew }) {
  const { t } = useTranslation();
  const seen = useKept((kept) => kept.seenTaskIds);
  const seenTaskIds = crew.measurements.map(({ id }) => id);
  const kind = seenTaskIds.some((id) => !seen.includes(id)) ? "new" : seen.length > seenTaskIds.length && "gone";
  return (
    kind && (
      <Call
        title={t(`hazmat.field.${kind}`)}
        cause={`tasks ${seenTaskIds}`}
        onSeen={() => useKept.setState({ seenTaskIds })}
      />
    )
  );
}

function Call({
  title,
  cause,
  onSeen,
  children,
}: {
  title: string;
  cause: string;
  onSeen(): void;
  children?: ReactNode;
}) {
  const { t } = useTranslation();
  useRinging("job", cause);
  useEffect(() => void notify(title), [title]);
  return (
    <div className={css.news} role="alert">
      <div>
        <strong>{title}</strong>
        {children}
      </div>
      <button type="button" onClick={onSeen}>
        {t("field.seen")}
      </button>
    </div>
  );
}
