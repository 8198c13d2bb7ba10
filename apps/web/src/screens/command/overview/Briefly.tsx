import { comingMeetings, headcountOf, heldMeetings, isOverdue, openTasks } from "@gripboard/contract";
import { Button, Stack } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useDevelopments } from "../../../features/coordination/changes.ts";
import { Countdown, teamNameOf } from "../../../features/coordination/meetings.tsx";
import { describeHeadcount } from "../../../features/coordination/persons.tsx";
import { useTeamsOnScene } from "../../../features/coordination/sections.ts";
import { Deadline, useTaskText } from "../../../features/coordination/tasks.tsx";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useNow } from "../../../live/useNow.ts";
import { useLookups } from "../../../server/lookups.ts";
import { Row, Rows, Section } from "../../../ui/Section.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import css from "../command.module.css";
import { Developments } from "../meetings/Developments.tsx";
import { useView } from "../state/useView.ts";

const SHOWN = 5;

/** What someone who walks in asks first: when do we meet, what is overdue, and what has changed? */
export function Briefly() {
  const { t } = useTranslation();
  const lookups = useLookups();
  const { compactTime } = useTimeFormat();
  const { incident } = useIncidentContext();
  const { updateView } = useView();
  const { titleOf, ownerOf } = useTaskText();
  const nowMs = useNow(10);
  const since = heldMeetings(incident.meetings).at(-1)?.heldAt;
  const developments = useDevelopments(incident, since ?? "");
  const headcount = headcountOf(incident.persons);
  const open = (tab: string) => () => updateView({ tab });
  const reliefs = useTeamsOnScene().filter(({ isReliefDue }) => isReliefDue);
  const overdue = [
    ...(headcount.accountedFor < headcount.registered
      ? [<Row key="persons" title={describeHeadcount(headcount, t)} onSelect={open("persons")} />]
      : []),
    ...(reliefs.length > 0
      ? [
          <Row
            key="relief"
            title={t("command.marks.sections", { total: reliefs.length })}
            onSelect={open("sections")}
          />,
        ]
      : []),
    ...openTasks(incident.tasks)
      .filter((task) => isOverdue(task, nowMs))
      .map((task) => (
        <Row
          key={task.id}
          title={titleOf(task)}
          detail={
            <>
              {ownerOf(task)} · <Deadline task={task} />
            </>
          }
          onSelect={open("tasks")}
        />
      )),
  ];
  const more = (total: number, tab: string) =>
    total > SHOWN && (
      <Button size="compact-xs" variant="subtle" onClick={open(tab)}>
        {t("command.more", { total: total - SHOWN })}
      </Button>
    );
  return (
    <div className={css.cards}>
      <Stack gap="sm">
        <Section title={t("meetings.next")}>
          <Rows empty={t("meetings.nonePlanned")}>
            {comingMeetings(incident.meetings).map((meeting) => (
              <Row
                key={meeting.id}
                title={teamNameOf(lookups, meeting.team)}
                aside={<Countdown meeting={meeting} />}
                onSelect={open("meetings")}
              />
            ))}
          </Rows>
        </Section>
        <Section title={t("command.overdue")} tools={more(overdue.length, "tasks")}>
          <Rows empty={t("command.nothingOverdue")}>{overdue.slice(0, SHOWN)}</Rows>
        </Section>
      </Stack>
      <Section
        title={since ? t("meetings.changedSince", { time: compactTime(since) }) : t("meetings.changed")}
        tools={more(developments.length, "log")}
      >
        <Developments list={developments.slice(0, SHOWN)} />
      </Section>
    </div>
  );
}
