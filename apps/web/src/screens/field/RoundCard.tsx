import type { RoundJob } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { describePlace } from "../../features/incidents/describe-rough.ts";
import { useLookups } from "../../server/lookups.ts";
import { PriorityBadge } from "../../ui/badges.tsx";
import { currentStopOf } from "./crew-state.ts";
import css from "./job.module.css";
import { NavigateLink } from "./RouteSummary.tsx";
import type { Crew } from "./useCrew.ts";

/** The jobs that the crew has after the present one. */
export function RoundCard({ crew }: { crew: Crew }) {
  const { t } = useTranslation();
  const { titleOf } = useLookups();
  const next = crew.round.slice(currentStopOf(crew) ? 1 : 0);
  if (next.length === 0) return null;
  return (
    <section aria-label={t("round.title")}>
      <h3 className="caption">{t("round.next", { count: next.length })}</h3>
      <ol className={css.round}>
        {next.map((job) => (
          <li key={job.actionId} className="typed">
            <b>{describePlace(job, t)}</b> {titleOf(job)}
          </li>
        ))}
      </ol>
    </section>
  );
}

/** The job that the crew has gone on to, until the phone has fetched the rest of it. */
export function NextStop({ job }: { job: RoundJob }) {
  const { t } = useTranslation();
  const { titleOf } = useLookups();
  return (
    <section className={css.job} aria-label={t("field.job")}>
      <p className={css.kind}>
        <PriorityBadge priority={job.priority} />
        <b className="typed">{titleOf(job) || t("incident.untitled")}</b>
        <span>#{job.incidentId}</span>
      </p>
      <h2 className="typed">{describePlace(job, t)}</h2>
      <div className={css.way}>
        <p>{t("round.detailsFollow")}</p>
        <NavigateLink to={job.location.coordinates} />
      </div>
    </section>
  );
}
