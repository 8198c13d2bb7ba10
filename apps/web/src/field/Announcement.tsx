import { useEffect } from "react";
import { useTranslation } from "react-i18next";
import { useRinging } from "../ui/useRinging.ts";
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
  // To a phone that is signed in halfway through a job, that job is no news.
  const isKnown = seen === undefined && crew.status !== "assigned";
  useEffect(() => {
    if (isKnown) useKept.setState({ seen: brief });
  });

  const news = isKnown ? undefined : newsSince(seen ?? null, brief);
  const title = news && t(`field.news.${news.kind}`);
  useRinging("job", news && JSON.stringify(brief));
  useEffect(() => void (title && notify(title)), [title]);
  if (!news) return null;

  return (
    <div className={css.news} role="alert">
      <div>
        <strong>{title}</strong>
        {news.kind === "changed" && <div>{news.topics.map((topic) => t(`field.topics.${topic}`)).join(", ")}</div>}
      </div>
      <button type="button" onClick={() => useKept.setState({ seen: brief })}>
        {t("field.seen")}
      </button>
    </div>
  );
}
