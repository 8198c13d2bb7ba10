import { type Instant, isHeadingToScene, type TeamStatus } from "@gripboard/contract";
import { IconAlertTriangle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { describeFacts } from "../../features/incidents/describe-facts.ts";
import { usePlanWords } from "../../features/plans/describe.ts";
import { useLookups } from "../../server/lookups.ts";
import { Facts } from "../../ui/Facts.tsx";
import { dotted, placeOf } from "../../ui/format.ts";
import { PriorityMark, StatusMark } from "../../ui/marks.tsx";
import { Time } from "../../ui/time.tsx";
import { FieldMap } from "./FieldMap.tsx";
import page from "./field.module.css";
import { hazardsOf } from "./hazards.ts";
import css from "./job.module.css";
import { PlanButtons } from "./PlanButtons.tsx";
import type { Task } from "./standing.ts";
import type { Crew } from "./useCrew.ts";
import { Way } from "./Way.tsx";

const REPORTS_SHOWN = 5;

type Props = { task: Task; status: TeamStatus; readAt: Instant; children: ReactNode };

export function JobCard({ task, status, readAt, children }: Props) {
  const { t, i18n } = useTranslation();
  const words = useLookups();
  const { incident, action, assignment, otherTeams, hospitals } = task;
  const goal = isHeadingToScene(status) ? "scene" : status === "transporting" && "hospital";
  const approach = task.approach?.to === goal ? task.approach : null;
  const planWords = usePlanWords();
  const warnings = task.plans.map((plan) => {
    const warning = dotted(...planWords.hazardsOf(plan), planWords.presentIn(plan));
    return warning && `${plan.name}: ${warning}`;
  });
  const hazards = [...hazardsOf(task, t, words, i18n.language), ...warnings.filter(Boolean)];
  const hospital = hospitals.find(({ hospitalId }) => hospitalId === assignment.hospitalId);
  const reports = incident.reports.toSorted((a, b) => b.reportedAt.localeCompare(a.reportedAt)).slice(0, REPORTS_SHOWN);

  return (
    <>
      <section className={css.job} aria-label={t("field.job")}>
        <p className={css.kind}>
          <PriorityMark priority={action.priority} />
          <b className="typed">{words.titleOf(incident) || t("incident.untitled")}</b>
          <span>#{incident.id}</span>
        </p>
        <h2 className="typed">{placeOf(incident)}</h2>
        {assignment.hospitalId && <p className={css.kind}>→ {hospital?.name ?? t("assignment.hospital")}</p>}
        {approach && <Way approach={approach} readAt={readAt} />}
      </section>
      <section className={css.hazards} data-any={hazards.length > 0} aria-label={t("facts.hazards")}>
        <IconAlertTriangle />
        <ul>
          {(hazards.length > 0 ? [...new Set(hazards)] : [t("field.noHazards")]).map((hazard) => (
            <li key={hazard} className="typed">
              {hazard}
            </li>
          ))}
        </ul>
      </section>
      <PlanButtons job={task} />
      {incident.description && <p className="typed">{incident.description}</p>}
      {children}
      <FieldMap task={task} approach={approach} />
      <Facts
        facts={[
          [t("fields.diagnosis"), action.diagnosis],
          [t("fields.addressKind"), words.label("address-kinds", action.addressKind)],
          ...describeFacts({ ...incident, hazards: null }, t, words),
        ]}
      />
      {otherTeams.length > 0 && (
        <section aria-label={t("field.otherTeams")}>
          <h3 className="caption">{t("field.otherTeams")}</h3>
          <ul className={css.teams}>
            {otherTeams.map((team) => (
              <li key={team.id}>
                <StatusMark status={team.status} />
                {team.callSign}
              </li>
            ))}
          </ul>
        </section>
      )}
      {reports.length > 0 && (
        <section aria-label={t("field.reports")}>
          <h3 className="caption">{t("field.reports")}</h3>
          {reports.map(({ id, reportedAt, text }) => (
            <p key={id} className={page.line}>
              <Time at={reportedAt} />
              <span className="typed">{text}</span>
            </p>
          ))}
        </section>
      )}
    </>
  );
}

export function NoJob({ crew, children }: { crew: Crew; children: ReactNode }) {
  const { t } = useTranslation();
  const { titleOf } = useLookups();
  const { linkedTo } = crew;
  return (
    <>
      {crew.measurements.length === 0 && (
        <div className={page.idle}>
          <h2>{t("field.noJob")}</h2>
          <p>{t(crew.status === "out-of-service" ? "field.outOfService" : "field.noJobHint")}</p>
        </div>
      )}
      {linkedTo && (
        <p className="typed">
          {t("field.linkedTo")}{" "}
          <b>
            #{linkedTo.id} {titleOf(linkedTo)}
          </b>
          , {placeOf(linkedTo)}
        </p>
      )}
      {children}
    </>
  );
}
