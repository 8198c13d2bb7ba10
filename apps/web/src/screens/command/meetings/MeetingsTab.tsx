import type { Meeting } from "@gripboard/contract";
import { comingMeetings, heldMeetings, openTasks } from "@gripboard/contract";
import { Button, Group, Text, Textarea } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { useDevelopments } from "../../../features/coordination/changes.ts";
import { Countdown, decisionsOf, previousMeeting, teamNameOf } from "../../../features/coordination/meetings.tsx";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { ErrorAlert } from "../../../ui/Loaded.tsx";
import { Collapsible, Hint, Row, Rows, Section } from "../../../ui/Section.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import { useForm } from "../../../ui/useForm.ts";
import css from "../command.module.css";
import { AddTaskButton, TaskRows } from "../tasks/TaskRows.tsx";
import { Developments } from "./Developments.tsx";
import { AttendeesButton, EndMeetingForm, PlanMeetingForm, StartMeetingForm } from "./MeetingForms.tsx";

export function MeetingsTab() {
  const { t } = useTranslation();
  const lookups = useLookups();
  const { compactTime } = useTimeFormat();
  const { incident, mayCoordinate } = useIncidentContext();
  const coming = comingMeetings(incident.meetings);
  const tools = mayCoordinate && (
    <>
      <DialogButton label={t("meetings.plan")} title={t("meetings.plan")}>
        {(close) => <PlanMeetingForm onClose={close} />}
      </DialogButton>
      <DialogButton label={t("meetings.start")} title={t("meetings.start")} variant="filled">
        {(close) => <StartMeetingForm onClose={close} />}
      </DialogButton>
    </>
  );
  return (
    <>
      <Section title={t("meetings.next")} tools={tools}>
        {coming.length === 0 && <Hint>{t("meetings.nonePlanned")}</Hint>}
        {coming.map((meeting, index) => (
          <ComingMeeting key={meeting.id} meeting={meeting} isFirst={index === 0} />
        ))}
      </Section>
      <Section title={t("meetings.held")}>
        <Rows empty={t("meetings.noneHeld")}>
          {heldMeetings(incident.meetings)
            .filter(({ endedAt }) => endedAt)
            .reverse()
            .map((meeting) => {
              const title = `${teamNameOf(lookups, meeting.team)}, ${compactTime(meeting.heldAt)}`;
              const decisions = decisionsOf(incident).filter(({ meetingId }) => meetingId === meeting.id);
              return (
                <Row
                  key={meeting.id}
                  title={title}
                  detail={meeting.attendees}
                  aside={t("meetings.decisions", { count: decisions.length })}
                >
                  {mayCoordinate && <AttendeesButton meeting={meeting} />}
                  <Button
                    component={Link}
                    href={`/reports/minutes/${incident.id}?meeting=${meeting.id}`}
                    size="compact-sm"
                    variant="default"
                    flex="none"
                    aria-label={`${t("meetings.minutes")}: ${title}`}
                  >
                    {t("meetings.minutes")}
                  </Button>
                </Row>
              );
            })}
        </Rows>
      </Section>
    </>
  );
}

function ComingMeeting({ meeting, isFirst }: { meeting: Meeting; isFirst: boolean }) {
  const { t } = useTranslation();
  const { mayCoordinate } = useIncidentContext();
  const name = teamNameOf(useLookups(), meeting.team);
  const { heldAt, attendees } = meeting;
  const endLabel = t(heldAt ? "meetings.end" : "meetings.callOff");
  return (
    <section className={css.card} aria-label={name}>
      <Group gap={6}>
        <Text fw={650} flex={1}>
          {name} · <Countdown meeting={meeting} />
        </Text>
        {mayCoordinate && heldAt && <AttendeesButton meeting={meeting} />}
        {mayCoordinate && (
          <DialogButton
            key={endLabel}
            label={endLabel}
            title={`${endLabel}: ${name}`}
            variant={heldAt ? "default" : "subtle"}
          >
            {(close) => <EndMeetingForm meeting={meeting} onClose={close} />}
          </DialogButton>
        )}
        {mayCoordinate && !heldAt && (
          <>
            <DialogButton label={t("meetings.move")} title={`${t("meetings.move")}: ${name}`} variant="subtle">
              {(close) => <PlanMeetingForm meeting={meeting} onClose={close} />}
            </DialogButton>
            <DialogButton label={t("meetings.begin")} title={`${t("meetings.begin")}: ${name}`}>
              {(close) => <StartMeetingForm team={meeting.team} onClose={close} />}
            </DialogButton>
          </>
        )}
      </Group>
      {attendees && <Hint>{attendees}</Hint>}
      {heldAt && <Decisions meeting={meeting} />}
      {heldAt || isFirst ? (
        <Agenda meeting={meeting} />
      ) : (
        <Collapsible title={t("meetings.agenda")}>
          <Agenda meeting={meeting} />
        </Collapsible>
      )}
    </section>
  );
}

/** The open tasks, and what has changed since this team last met. */
function Agenda({ meeting }: { meeting: Meeting }) {
  const { t } = useTranslation();
  const { compactTime } = useTimeFormat();
  const { incident } = useIncidentContext();
  const since = previousMeeting(incident, meeting)?.heldAt;
  const developments = useDevelopments(incident, since ?? "").filter(
    ({ at }) => !meeting.heldAt || at <= meeting.heldAt,
  );
  return (
    <>
      <Section
        title={`${t("meetings.agenda")}: ${t("tasks.open")}`}
        tools={<AddTaskButton meetingId={meeting.heldAt ? meeting.id : undefined} />}
      >
        <TaskRows tasks={openTasks(incident.tasks)} />
      </Section>
      <Section
        title={`${t("meetings.agenda")}: ${since ? t("meetings.changedSince", { time: compactTime(since) }) : t("meetings.changed")}`}
      >
        <Developments list={developments} />
      </Section>
    </>
  );
}

function Decisions({ meeting: { id: meetingId } }: { meeting: Meeting }) {
  const { t } = useTranslation();
  const { incident, params, mayDispatch } = useIncidentContext();
  const form = useForm(`decision ${meetingId}`, { text: "" }, { resumes: true });
  const write = useCommand("writeNote", { onDone: form.done, inlineError: true });
  const { text } = form.values;
  return (
    <Section title={t("log.filters.decisions")}>
      <Rows>
        {decisionsOf(incident)
          .filter((decision) => decision.meetingId === meetingId)
          .reverse()
          .map((decision) => (
            <Row key={decision.id} title={decision.text || t("notes.private")}>
              <AddTaskButton meetingId={meetingId} decisionId={decision.id} />
            </Row>
          ))}
      </Rows>
      {mayDispatch && (
        <Group gap={6} align="start" data-form>
          <Textarea
            flex={1}
            aria-label={t("meetings.decide")}
            placeholder={t("meetings.decide")}
            {...form.text("text")}
            readOnly={write.busy}
            maxLength={10_000}
            autosize
          />
          <Button
            disabled={!text.trim()}
            loading={write.busy}
            onClick={() => write.send({ params, body: { kind: "decision", text, meetingId } })}
          >
            {t("notes.addDecision")}
          </Button>
        </Group>
      )}
      <ErrorAlert error={write.error} />
    </Section>
  );
}
