import { type Assignment, STEPS } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { useWorld } from "../../live/store.ts";
import { formatDuration } from "../../ui/format.ts";
import { Glyph, StatusMark } from "../../ui/marks.tsx";
import { Time } from "../../ui/time.tsx";
import { StatusMenu } from "../teams/StatusControls.tsx";
import { useApproaches } from "../useApproaches.ts";
import { useSelection } from "../useSelection.ts";
import css from "./incident.module.css";

/** A team on an action: where it stands now, and the time of each step so far. */
export function AssignmentRow({ assignment }: { assignment: Assignment }) {
  const { t } = useTranslation();
  const { select } = useSelection();
  const team = useWorld().team.get(assignment.teamId);
  const approach = useApproaches(assignment.incidentId).find(({ teamId }) => teamId === assignment.teamId);
  if (!team) return null;

  const steps = [
    ...STEPS.map(({ status, field }) => ({ status, name: t(`status.${status}`), at: assignment[field] })),
    { status: "available", name: t("assignment.released"), at: assignment.endedAt },
  ];
  return (
    <div className={css.assignment}>
      <div className={css.crew}>
        <button type="button" className={css.callSign} onClick={() => select({ team: team.id })}>
          {team.callSign}
        </button>
        {assignment.endedAt ? (
          <span className={css.state}>{t("assignment.released")}</span>
        ) : (
          <>
            {approach && (
              <span className="figures">{t("assignment.eta", { time: formatDuration(approach.seconds) })}</span>
            )}
            <StatusMenu team={team}>
              <StatusMark status={team.status} decorative />
              {t(`status.${team.status}`)}
            </StatusMenu>
          </>
        )}
      </div>
      <ol className={css.steps}>
        {steps.map(
          ({ status, name, at }) =>
            at && (
              <li key={status}>
                <span role="img" aria-label={name} title={name}>
                  <Glyph name={status} />
                </span>
                <Time at={at} />
              </li>
            ),
        )}
      </ol>
    </div>
  );
}
