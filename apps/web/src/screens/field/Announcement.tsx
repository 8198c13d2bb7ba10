import { type ReactNode, useEffect } from "react";
import { useTranslation } from "react-i18next";
import { useRinging } from "../../ui/useRinging.ts";
import { currentStopOf } from "./crew-state.ts";
import css from "./field.module.css";
import { jobChangeSince, summariseJob } from "./job-changes.ts";
import { useOfflineStore } from "./offline-store.ts";
import { notify } from "./service-worker.ts";
import type { Crew } from "./useCrew.ts";

/** A job that is new, changed or withdrawn rings until the crew has seen it. */
export function Announcement({ crew }: { crew: Crew }) {
  const { t } = useTranslation();
  const seen = useOfflineStore((state) => state.seen);
  const summary = summariseJob(
    crew.assignedJob,
    useOfflineStore((state) => state.lookups),
  );
  // When a crew signs in halfway through a job, that job is marked as seen without ringing. So is the job of a
  // round that the crew has gone on to by itself.
  const isKnown =
    crew.status !== "assigned" &&
    (seen === undefined || (seen === null && summary !== null && Boolean(currentStopOf(crew))));
  useEffect(() => {
    if (isKnown) useOfflineStore.setState({ seen: summary });
  });

  const change = isKnown ? undefined : jobChangeSince(seen ?? null, summary);
  if (!change) return null;
  return (
    <RingingBanner
      title={t(`field.news.${change.kind}`)}
      cause={JSON.stringify(summary)}
      onSeen={() => useOfflineStore.setState({ seen: summary })}
    >
      {change.kind === "changed" && <div>{change.topics.map((topic) => t(`field.topics.${topic}`)).join(", ")}</div>}
    </RingingBanner>
  );
}

/** A measurement task that is new or withdrawn rings until the crew has seen it. */
export function TaskAnnouncement({ crew }: { crew: Crew }) {
  const { t } = useTranslation();
  const seen = useOfflineStore((state) => state.seenTaskIds);
  const seenTaskIds = crew.measurements.map(({ id }) => id);
  const kind = seenTaskIds.some((id) => !seen.includes(id)) ? "new" : seen.length > seenTaskIds.length && "gone";
  return (
    kind && (
      <RingingBanner
        title={t(`hazmat.field.${kind}`)}
        cause={`tasks ${seenTaskIds}`}
        onSeen={() => useOfflineStore.setState({ seenTaskIds })}
      />
    )
  );
}

function RingingBanner({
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
