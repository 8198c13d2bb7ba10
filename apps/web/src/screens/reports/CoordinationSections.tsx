import type { Task } from "@gripboard/contract";
import {
  comingMeetings,
  currentOffers,
  headcountOf,
  heldMeetings,
  isRunning,
  openTasks,
  personWhereabouts,
  placesTaken,
  pressVersions,
  triage,
  withoutDoubles,
} from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { teamNameOf } from "../../features/coordination/meetings.tsx";
import { describeHeadcount, useWhereaboutsText } from "../../features/coordination/persons.tsx";
import { useTeamsOnScene } from "../../features/coordination/sections.ts";
import { useTaskText } from "../../features/coordination/tasks.tsx";
import { useIncidentContext } from "../../features/incidents/incident-context.ts";
import { useLookups } from "../../server/lookups.ts";
import { joinDetails } from "../../ui/format.ts";
import { useReportParts } from "./parts.tsx";
import { ReportSection, TableSection } from "./ReportSheet.tsx";
import { useReportTime } from "./sections.tsx";

type Props = { current?: boolean };

/** The register's totals, and its persons only if the user asks for names. */
export function Persons() {
  const { t } = useTranslation();
  const persons = withoutDoubles(useIncidentContext().incident.persons);
  const whereaboutsOf = useWhereaboutsText();
  const withNames = useReportParts((parts) => parts.withNames);
  const headcount = headcountOf(persons);
  if (persons.length === 0) return null;
  const { byTriage, byWhereabouts } = headcount;
  return (
    <>
      <ReportSection title={t("persons.title")} keepTogether>
        <p>
          <b>{describeHeadcount(headcount, t)}</b>
        </p>
        <p>
          {joinDetails(
            ...personWhereabouts.options.map(
              (each) => byWhereabouts[each] && `${t(`persons.whereabouts.${each}`)} ${byWhereabouts[each]}`,
            ),
          )}
        </p>
        <p>{joinDetails(...triage.options.map((each) => byTriage[each] && `${each}: ${byTriage[each]}`))}</p>
      </ReportSection>
      <TableSection
        title={t("persons.byName")}
        columns={[t("fields.name"), t("fields.tag"), t("persons.place"), t("fields.triage"), t("fields.whereabouts")]}
        rows={
          withNames ? persons.map((each) => [each.name, each.tag, each.place, each.triage, whereaboutsOf(each)]) : []
        }
      />
    </>
  );
}

export function TaskTable({ title, tasks }: { title: string; tasks: Task[] }) {
  const { t } = useTranslation();
  const when = useReportTime();
  const { titleOf, ownerOf } = useTaskText();
  return (
    <TableSection
      title={title}
      columns={[t("tasks.what"), t("fields.ownerId"), t("fields.dueAt"), t("fields.state")]}
      rows={tasks.map((task) => [
        titleOf(task),
        ownerOf(task),
        when(task.dueAt),
        `${t(`tasks.states.${task.state}`)} ${when(task.finishedAt)}`,
      ])}
    />
  );
}

/** With `current`, these leave out what has ended. */
export function CoordinationSections({ current }: Props) {
  const { t } = useTranslation();
  const lookups = useLookups();
  const when = useReportTime();
  const { incident } = useIncidentContext();
  const { persons, meetings, tasks, sections, requests, hospitalOffers, pressLines } = incident;
  const teams = useTeamsOnScene();
  const approved = pressVersions(pressLines).filter(({ approvedAt }) => approvedAt);
  return (
    <>
      <Persons />
      <TableSection
        title={t("hospitals.taken")}
        columns={[t("assignment.hospital"), ...triage.options]}
        rows={currentOffers(hospitalOffers).map(({ hospitalId, name, places }) => [
          name,
          ...triage.options.map((kind) => `${placesTaken(persons, hospitalId, kind)} / ${places[kind] ?? 0}`),
        ])}
      />
      <TableSection
        title={t(current ? "meetings.next" : "command.tabs.meetings")}
        columns={[t("reports.commandTeam"), t("fields.when"), t("fields.attendees")]}
        rows={(current ? comingMeetings(meetings) : heldMeetings(meetings)).map(
          ({ team, plannedAt, heldAt, attendees }) => [teamNameOf(lookups, team), when(heldAt ?? plannedAt), attendees],
        )}
      />
      <TaskTable title={t(current ? "tasks.open" : "command.tabs.tasks")} tasks={current ? openTasks(tasks) : tasks} />
      <TableSection
        title={t("command.tabs.sections")}
        columns={[
          t("fields.name"),
          t("fields.commander"),
          t("fields.talkGroup"),
          current ? t("shell.teams") : t("analysis.from"),
        ]}
        rows={sections
          .filter((each) => !current || isRunning(each))
          .map(({ id, name, commander, talkGroup, startedAt }) => [
            name,
            commander,
            talkGroup,
            current
              ? teams.flatMap(({ team, section }) => (section?.id === id ? team.callSign : [])).join(", ")
              : when(startedAt),
          ])}
      />
      <TableSection
        title={t("requests.title")}
        columns={[t("fields.what"), t("fields.askedOf"), t("requests.states.asked"), t("fields.state")]}
        rows={requests
          .filter(({ state }) => !current || state !== "released")
          .map(({ what, askedOf, askedAt, state, stateAt }) => [
            what,
            askedOf,
            when(askedAt),
            `${t(`requests.states.${state}`)} ${when(stateAt)}`,
          ])}
      />
      <TableSection
        title={t("press.title")}
        columns={[t("fields.when"), t("press.title"), t("fields.approvedBy")]}
        rows={(current ? approved.slice(0, 1) : approved.reverse()).map(({ approvedAt, text, approvedBy }) => [
          when(approvedAt),
          text,
          approvedBy,
        ])}
      />
    </>
  );
}
