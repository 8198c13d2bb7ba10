import { type Assignment, STEPS } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { Turnout } from "../../../features/pages/Turnout.tsx";
import { useWorld } from "../../../live/store.ts";
import { useBackdating } from "../../../server/backdating.ts";
import { useLookups } from "../../../server/lookups.ts";
import { Glyph, StatusBadge } from "../../../ui/badges.tsx";
import { formatDistance } from "../../../ui/format.ts";
import { Time } from "../../../ui/time.tsx";
import { useApproaches } from "../state/useApproaches.ts";
import { useSelection } from "../state/useSelection.ts";
import { useTrips } from "../state/useTrips.ts";
import { Arrival } from "../teams/Arrival.tsx";
import { StatusMenu } from "../teams/StatusControls.tsx";
import { HospitalMenu } from "./HospitalMenu.tsx";
import css from "./incident.module.css";

/** One team on an action: its status, the time of each step so far, and the distance it drove. */
export function AssignmentRow({ assignment }: { assignment: Assignment }) {
  const { t, i18n } = useTranslation();
  const { select } = useSelection();
  const { find } = useLookups();
  const { id, teamId, endedAt } = assignment;
  const team = useWorld().team.get(teamId);
  const approach = useApproaches().find((each) => each.teamId === teamId && !endedAt);
  const pages = [...useWorld().page.values()].filter(({ assignmentId }) => assignmentId === id);
  const legs = useTrips([assignment]);
  // An ended assignment can only be given a backdated status from before its end.
  const isBackdating = useBackdating(({ at }) => at !== null && at < (endedAt ?? ""));

  const driven = (to: string) => {
    const metres = legs.find((leg) => leg.to === to && leg.arrivedAt)?.metres;
    return metres ? ` (${formatDistance(metres, i18n.language)})` : "";
  };
  const notes: Record<string, string> = { "on-scene": driven("scene"), "at-hospital": driven("hospital") };
  const steps = [
    ...STEPS.map(({ status, field }) => ({ status, name: t(`status.${status}`), at: assignment[field] })),
    { status: "available", name: t("assignment.released"), at: endedAt },
  ];
  const statusLabel =
    endedAt || !team ? (
      t("assignment.released")
    ) : (
      <>
        <StatusBadge status={team.status} decorative />
        {t(`status.${team.status}`)}
      </>
    );

  return (
    <div className={css.assignment}>
      <div className={css.crew}>
        <button type="button" className={css.callSign} onClick={() => select({ team: teamId })}>
          {assignment.callSign}
        </button>
        {!team || (endedAt && !isBackdating) ? (
          <span className={css.state}>{statusLabel}</span>
        ) : (
          <StatusMenu team={team} assignmentId={id}>
            {statusLabel}
          </StatusMenu>
        )}
      </div>
      {approach && (
        <div>
          <Arrival approach={approach} />
        </div>
      )}
      {!endedAt && !assignment.onSceneAt && (
        <Turnout name={assignment.callSign} pages={pages} leastCrew={team?.leastCrew} />
      )}
      <ol className={css.steps}>
        {steps.map(
          ({ status, name, at }) =>
            at && (
              <li key={status}>
                <span role="img" aria-label={name} title={name}>
                  <Glyph name={status} />
                </span>
                <Time at={at} />
                {notes[status]}
              </li>
            ),
        )}
      </ol>
      {find("team-types", team?.type ?? null)?.carriesPatients && <HospitalMenu assignment={assignment} />}
    </div>
  );
}
