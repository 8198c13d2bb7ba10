import { type Instant, isHeadingToScene, type TeamStatus } from "@gripboard/contract";
import { IconAlertTriangle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { ClosedOfIncident } from "../../features/access/ClosedDetails.tsx";
import { describeFacts } from "../../features/incidents/describe-facts.ts";
import { describeRough } from "../../features/incidents/describe-rough.ts";
import { describeTransport } from "../../features/incidents/describe-transport.ts";
import { usePlanText } from "../../features/plans/usePlanText.ts";
import { useLookups } from "../../server/lookups.ts";
import { PriorityBadge, StatusBadge } from "../../ui/badges.tsx";
import { Facts } from "../../ui/Facts.tsx";
import { addressOrCoordinates, joinDetails } from "../../ui/format.ts";
import { useTimeFormat } from "../../ui/time.tsx";
import type { AssignedJob } from "./crew-state.ts";
import { FieldMap } from "./FieldMap.tsx";
import page from "./field.module.css";
import { hazardsOf } from "./hazards.ts";
import css from "./job.module.css";
import { PictureButton } from "./PictureButton.tsx";
import { PlanButtons } from "./PlanButtons.tsx";
import { NavigateLink, RouteSummary } from "./RouteSummary.tsx";
import type { Crew } from "./useCrew.ts";

type Props = { job: AssignedJob; status: TeamStatus; readAt: Instant; children: ReactNode };

export function JobCard({ job, status, readAt, children }: Props) {
  const { t, i18n } = useTranslation();
  const lookups = useLookups();
  const { incident, action, assignment, otherTeams, hospitals } = job;
  const destination = isHeadingToScene(status) ? "scene" : status === "transporting" && "hospital";
  const approach = job.approach?.to === destination ? job.approach : null;
  const goal =
    destination === "scene"
      ? incident.location.coordinates
      : destination
        ? action.destination?.location.coordinates
        : undefined;
  const transport = describeTransport(action, t, useTimeFormat().compactTime);
  const planText = usePlanText();
  const warnings = job.plans.map((plan) => {
    const warning = joinDetails(...planText.hazardsOf(plan), planText.presentIn(plan));
    return warning && `${plan.name}: ${warning}`;
  });
  const hazards = [...hazardsOf(job, t, lookups, i18n.language), ...warnings.filter(Boolean)];
  const hospital = hospitals.find(({ hospitalId }) => hospitalId === assignment.hospitalId);

  return (
    <>
      <section className={css.job} aria-label={t("field.job")}>
        <p className={css.kind}>
          <PriorityBadge priority={action.priority} />
          <b className="typed">{lookups.titleOf(incident) || t("incident.untitled")}</b>
          <span>#{incident.id}</span>
        </p>
        <h2 className="typed">{addressOrCoordinates(incident)}</h2>
        {incident.roughRadiusM && (
          <p className={css.kind}>
            <b>{describeRough(incident.roughRadiusM, t)}</b>
          </p>
        )}
        {transport && <p className="typed">{transport}</p>}
        {assignment.hospitalId && <p className={css.kind}>→ {hospital?.name ?? t("assignment.hospital")}</p>}
        {approach ? (
          <RouteSummary approach={approach} readAt={readAt} goal={goal} />
        ) : (
          goal && (
            <div className={css.way}>
              <NavigateLink to={goal} />
            </div>
          )
        )}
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
      <PictureButton job={job} />
      <PlanButtons job={job} />
      {incident.description && <p className="typed">{incident.description}</p>}
      {children}
      <ClosedOfIncident incident={incident} />
      <FieldMap job={job} approach={approach} />
      <Facts
        facts={[
          [t("fields.diagnosis"), action.diagnosis],
          [t("fields.addressKind"), lookups.label("address-kinds", action.addressKind)],
          ...describeFacts({ ...incident, hazards: null }, t, lookups),
        ]}
      />
      {otherTeams.length > 0 && (
        <section aria-label={t("field.otherTeams")}>
          <h3 className="caption">{t("field.otherTeams")}</h3>
          <ul className={css.teams}>
            {otherTeams.map((team) => (
              <li key={team.id}>
                <StatusBadge status={team.status} />
                {team.callSign}
              </li>
            ))}
          </ul>
        </section>
      )}
    </>
  );
}

export function NoJob({ crew, children }: { crew: Crew; children: ReactNode }) {
  const { t } = useTranslation();
  const { titleOf } = useLookups();
  const { linkedTo } = crew;
  const resumes = crew.round.length > 0 && crew.status !== "out-of-service";
  return (
    <>
      {crew.measurements.length === 0 && (
        <div className={page.idle}>
          <h2>{t(resumes ? "round.resumes" : "field.noJob")}</h2>
          <p>
            {t(
              crew.status === "out-of-service"
                ? "field.outOfService"
                : resumes
                  ? "round.resumesHint"
                  : "field.noJobHint",
            )}
          </p>
        </div>
      )}
      {linkedTo && (
        <p className="typed">
          {t("field.linkedTo")}{" "}
          <b>
            #{linkedTo.id} {titleOf(linkedTo)}
          </b>
          , {addressOrCoordinates(linkedTo)}
        </p>
      )}
      {children}
    </>
  );
}
