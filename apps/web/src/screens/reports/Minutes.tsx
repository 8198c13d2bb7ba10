import type { Id, Meeting } from "@gripboard/contract";
import { heldMeetings, openTasks, writtenPictureOf } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { useDevelopments } from "../../features/coordination/changes.ts";
import { decisionsOf, previousMeeting, teamNameOf } from "../../features/coordination/meetings.tsx";
import { IncidentContext, useIncidentContext } from "../../features/incidents/incident-context.ts";
import { titleOfPart } from "../../features/incidents/title-of-part.ts";
import { useLookups } from "../../server/lookups.ts";
import { useRead } from "../../server/useRead.ts";
import { Facts } from "../../ui/Facts.tsx";
import { Empty, Loaded } from "../../ui/Loaded.tsx";
import { useTimeFormat } from "../../ui/time.tsx";
import { Persons, TaskTable } from "./CoordinationSections.tsx";
import { ReportSection, ReportSheet, TableSection } from "./ReportSheet.tsx";
import { Counts, useReportTime } from "./sections.tsx";

/** A meeting's decisions and tasks, with the picture as it was known when the meeting began. */
export function Minutes({ meetingId }: { meetingId: Id }) {
  const { t } = useTranslation();
  const lookups = useLookups();
  const when = useReportTime();
  const { dayAndTime } = useTimeFormat();
  const { incident, params } = useIncidentContext();
  const meeting = heldMeetings(incident.meetings).find(({ id }) => id === meetingId);
  const query = useRead("getIncident", { params, query: { knownAt: meeting?.heldAt } }, { enabled: Boolean(meeting) });
  if (!meeting) return <Empty>{t("meetings.noneHeld")}</Empty>;
  const { team, heldAt, endedAt, attendees } = meeting;
  const decisions = decisionsOf(incident)
    .filter((each) => each.meetingId === meetingId)
    .reverse();
  const next = incident.meetings.find(
    (each) => each.team === team && (each.heldAt ?? each.plannedAt ?? "") > heldAt && (each.heldAt || !each.endedAt),
  );
  return (
    <ReportSheet
      kind={`${t("meetings.minutes")} ${teamNameOf(lookups, team)}`}
      subtitle={dayAndTime(heldAt)}
      gripLevel={query.data?.gripLevel}
    >
      <ReportSection title={t("meetings.meeting")}>
        <Facts
          facts={[
            [t("fields.when"), `${when(heldAt)}–${when(endedAt)}`],
            [t("fields.attendees"), attendees],
            [t("meetings.next"), next && when(next.plannedAt ?? next.heldAt)],
          ]}
        />
      </ReportSection>
      <TableSection
        title={t("log.filters.decisions")}
        columns={[t("fields.when"), t("notes.kinds.decision")]}
        rows={decisions.map(({ observedAt, text }) => [when(observedAt), text || t("notes.private")])}
      />
      <TaskTable
        title={t("meetings.tasksGiven")}
        tasks={incident.tasks.filter(
          (task) => task.meetingId === meetingId || decisions.some(({ id }) => id === task.decisionId),
        )}
      />
      <Loaded query={query}>
        {(then) => (
          <IncidentContext value={then}>
            <PictureThen meeting={meeting} />
          </IncidentContext>
        )}
      </Loaded>
    </ReportSheet>
  );
}

function PictureThen({ meeting }: { meeting: Meeting }) {
  const { t } = useTranslation();
  const when = useReportTime();
  const { incident } = useIncidentContext();
  const developments = useDevelopments(incident, previousMeeting(incident, meeting)?.heldAt ?? "").reverse();
  return (
    <>
      <TableSection
        title={t("meetings.changed")}
        columns={[t("fields.when"), t("reports.what")]}
        rows={developments.map(({ at, text }) => [when(at), text])}
      />
      <TaskTable title={t("meetings.tasksThen")} tasks={openTasks(incident.tasks)} />
      <TableSection
        title={t("meetings.pictureThen")}
        columns={[t("links.kind"), t("command.tabs.picture")]}
        rows={writtenPictureOf(incident).map((briefing) => [titleOfPart(briefing, t), briefing.text])}
      />
      <Counts />
      <Persons />
    </>
  );
}
