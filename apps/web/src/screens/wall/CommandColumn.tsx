import { alertsInForce, comingMeetings, isOverdue, openTasks } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { Countdown, decisionsOf, teamNameOf } from "../../features/coordination/meetings.tsx";
import { useTaskText } from "../../features/coordination/tasks.tsx";
import { headlineOf } from "../../features/hazmat/headline.ts";
import { useIncidentContext } from "../../features/incidents/incident-context.ts";
import { useNow } from "../../live/useNow.ts";
import { useLookups } from "../../server/lookups.ts";
import { useTimeFormat } from "../../ui/time.tsx";
import { Paged } from "./Paged.tsx";
import css from "./wall.module.css";

const DECISIONS_SHOWN = 3;

/** What has been decided, and what is still to be done. */
export function CommandColumn() {
  const { t, i18n } = useTranslation();
  const lookups = useLookups();
  const { compactTime } = useTimeFormat();
  const { incident } = useIncidentContext();
  const { titleOf, ownerOf } = useTaskText();
  const nowMs = useNow(10);
  const overdue = openTasks(incident.tasks).filter((task) => isOverdue(task, nowMs));
  const parts = [
    {
      title: t("alerts.inForce"),
      lines: alertsInForce(incident.alerts, nowMs).map((alert) => (
        <p key={alert.id}>
          <b>{t(`alerts.responses.${alert.response}`)}</b>, {alert.areaName}: {headlineOf(alert, i18n.language)}
        </p>
      )),
    },
    {
      title: t("meetings.next"),
      lines: comingMeetings(incident.meetings).map((meeting) => (
        <p key={meeting.id}>
          <b>{teamNameOf(lookups, meeting.team)}</b> <Countdown meeting={meeting} />
        </p>
      )),
    },
    {
      title: t("reports.lastDecisions"),
      lines: decisionsOf(incident)
        .slice(0, DECISIONS_SHOWN)
        .map(({ id, observedAt, team, text }) => (
          <p key={id}>
            <b>{[compactTime(observedAt), teamNameOf(lookups, team)].join(" ")}</b> {text || t("notes.private")}
          </p>
        )),
    },
    {
      title: t("command.marks.tasks", { total: overdue.length }),
      lines: overdue.map((task) => (
        <p key={task.id}>
          <b className={css.late}>{compactTime(task.dueAt ?? 0)}</b> {titleOf(task)} ({ownerOf(task)})
        </p>
      )),
    },
  ];
  return (
    <div className={`${css.briefs} ${css.command}`}>
      {parts.map(({ title, lines }) => (
        <section key={title}>
          <Paged title={title}>{lines.length > 0 ? lines : "–"}</Paged>
        </section>
      ))}
    </div>
  );
}
