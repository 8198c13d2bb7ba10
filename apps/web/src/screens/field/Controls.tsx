import { type Id, type Instant, nextStatuses, type TeamStatus } from "@gripboard/contract";
import { useTimeout } from "@mantine/hooks";
import { IconArrowBackUp, IconDots } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../server/lookups.ts";
import { Glyph, StatusBadge } from "../../ui/badges.tsx";
import { STATUS_COLOURS } from "../../ui/symbols.ts";
import { BigButton, BottomSheet } from "./BottomSheet.tsx";
import css from "./controls.module.css";
import { currentStopOf } from "./crew-state.ts";
import { EmergencyButton } from "./Emergency.tsx";
import { ReportButton } from "./ReportButton.tsx";
import type { Crew } from "./useCrew.ts";

/**
 * The status button is disabled for this long after a tap, because a glove often taps twice and would report the next
 * status too.
 */
const DOUBLE_TAP_MS = 1200;

/** The result with which one tap finishes a job of a round. */
const DONE_RESULT = "resolved";

/** The status, report and emergency buttons, fixed at the bottom of the page. */
export function Controls({ crew }: { crew: Crew }) {
  const { t } = useTranslation();
  const { team, assignedJob } = crew;
  const { find, active } = useLookups();
  const carriesPatients = find("team-types", team.type)?.carriesPatients ?? false;
  const stop = crew.status === "assigned" ? undefined : currentStopOf(crew);
  const statuses = nextStatuses(stop && !assignedJob ? "available" : crew.status, carriesPatients);
  const [nextStatus = "available"] = statuses;
  // On the way the large button stays "On scene", as for any job, so that habit doesn't finish one.
  const isDoneNext = stop && (!assignedJob || crew.status !== "en-route");
  const others = isDoneNext ? statuses : statuses.slice(1);
  const [sheet, setSheet] = useState<"statuses" | "hospital">();
  const [isJustTapped, setJustTapped] = useState(false);
  const doubleTapTimer = useTimeout(() => setJustTapped(false), DOUBLE_TAP_MS);
  const held = crew.items.find(({ isHeld }) => isHeld);
  const close = () => setSheet(undefined);

  function report(status: TeamStatus, hospitalId?: Id): void {
    const body = { status, hospitalId, assignmentId: assignedJob?.assignment.id ?? null };
    crew.queueJobResponse(
      (observedAt) => ({
        name: "reportStatus",
        request: { params: { id: team.id }, body: { ...body, observedAt } },
      }),
      { canUndo: true },
    );
    close();
    pause();
  }

  function pause(): void {
    setJustTapped(true);
    doubleTapTimer.start();
  }

  function finishJob(id: Id): void {
    const results = active("action-results").filter(({ service }) => !service);
    const result = (results.find(({ code }) => code === DONE_RESULT) ?? results[0])?.code ?? DONE_RESULT;
    crew.queueJobResponse(
      (observedAt) => ({ name: "finishJob", request: { params: { id }, body: { result, observedAt } } }),
      { canUndo: true },
    );
    pause();
  }

  function press(status: TeamStatus): void {
    const choices =
      status === "transporting" && assignedJob && !assignedJob.assignment.hospitalId && !assignedJob.action.destination
        ? assignedJob.hospitals
        : [];
    if (choices.length > 1) setSheet("hospital");
    else report(status, choices[0]?.hospitalId);
  }

  function chooseHospital(id: Id, hospitalId: Id): void {
    const requestAt = (observedAt: Instant) =>
      ({ name: "chooseHospital", request: { params: { id }, body: { hospitalId, observedAt } } }) as const;
    if (crew.status === "on-scene") report("transporting", hospitalId);
    else crew.queueJobResponse(requestAt);
    close();
  }

  return (
    <footer className={css.controls}>
      {held && (
        <div className={css.undo}>
          {t("field.reported", { status: t(held.name === "finishJob" ? "round.jobDone" : `status.${crew.status}`) })}
          <BigButton onClick={crew.undo}>
            <IconArrowBackUp />
            {t("field.undo")}
          </BigButton>
        </div>
      )}
      {stop && !isDoneNext && (
        <div className={css.wide}>
          <BigButton disabled={isJustTapped} onClick={() => finishJob(stop.actionId)}>
            <Glyph name="available" />
            {t("round.jobDone")}
          </BigButton>
        </div>
      )}
      {isDoneNext ? (
        <BigButton
          large
          colour={STATUS_COLOURS.available}
          disabled={isJustTapped}
          onClick={() => finishJob(stop.actionId)}
        >
          <Glyph name="available" />
          <span className={css.captioned}>
            <small aria-hidden>{t("round.left", { count: crew.round.length })}</small>
            {t("round.jobDone")}
          </span>
        </BigButton>
      ) : (
        <BigButton large colour={STATUS_COLOURS[nextStatus]} disabled={isJustTapped} onClick={() => press(nextStatus)}>
          <Glyph name={nextStatus} />
          <span className={css.captioned}>
            <small aria-hidden>{t("field.changeTo")}</small>
            {t(`status.${nextStatus}`)}
          </span>
        </BigButton>
      )}
      <ReportButton crew={crew} />
      <BigButton onClick={() => setSheet("statuses")}>
        <IconDots />
        {t("field.otherStatus")}
      </BigButton>
      <EmergencyButton crew={crew} />

      {sheet === "statuses" && (
        <BottomSheet title={t("team.reportStatus")} onClose={close}>
          {others.map((status) => (
            <BigButton key={status} onClick={() => press(status)}>
              <StatusBadge status={status} decorative />
              {t(`status.${status}`)}
            </BigButton>
          ))}
          {crew.status === "transporting" && (
            <BigButton onClick={() => setSheet("hospital")}>{t("assignment.chooseHospital")}</BigButton>
          )}
        </BottomSheet>
      )}
      {sheet === "hospital" && assignedJob && (
        <BottomSheet title={t("assignment.chooseHospital")} onClose={close}>
          {assignedJob.hospitals.map(({ hospitalId, name }) => (
            <BigButton key={hospitalId} onClick={() => chooseHospital(assignedJob.assignment.id, hospitalId)}>
              {name ?? t("assignment.hospital")}
            </BigButton>
          ))}
          {crew.status === "on-scene" && (
            <BigButton onClick={() => report("transporting")}>{t("field.hospitalLater")}</BigButton>
          )}
        </BottomSheet>
      )}
    </footer>
  );
}
