import type { Id, InvitationPart } from "@gripboard/contract";
import { openTasks } from "@gripboard/contract";
import { Box, Button, Center } from "@mantine/core";
import { useEffect } from "react";
import { useTranslation } from "react-i18next";
import { Redirect, useParams } from "wouter";
import { decisionsOf, teamNameOf } from "../../../features/coordination/meetings.tsx";
import { Deadline, useTaskText } from "../../../features/coordination/tasks.tsx";
import { HeadlineCounts } from "../../../features/incidents/HeadlineCounts.tsx";
import { IncidentHeadline } from "../../../features/incidents/IncidentHeadline.tsx";
import { IncidentContext, useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useIncident } from "../../../live/useIncident.ts";
import { useServerNow } from "../../../live/useNow.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useRead } from "../../../server/useRead.ts";
import { useSession } from "../../../session/session.ts";
import { formatFigure } from "../../../ui/format.ts";
import { Empty, LoadingOrError } from "../../../ui/Loaded.tsx";
import layout from "../../../ui/layout.module.css";
import { Row, Rows, Section } from "../../../ui/Section.tsx";
import { showNotice } from "../../../ui/show-notice.ts";
import { Age, useTimeFormat } from "../../../ui/time.tsx";
import { useShortcuts } from "../../../ui/useShortcuts.ts";
import { BriefingTab } from "../briefing/BriefingTab.tsx";
import css from "../command.module.css";
import { CommandMap } from "../map/CommandMap.tsx";
import { stopTool, useTools } from "../state/tools.ts";

/** All that a partner has: one incident at a time, with the parts to which they are invited. */
export function PartnerScreen() {
  const { t } = useTranslation();
  const id = Number(useParams<{ id?: string }>().id);
  const { invitations = [] } = useSession();
  // The screen closes on time by its own clock too, in case the line is down.
  const nowMs = useServerNow();
  const valid = invitations.filter(({ until }) => !until || Date.parse(until) > nowMs);
  const own = valid.filter(({ incidentId }) => incidentId === id);
  const mustMoveOn = id > 0 && own.length === 0 && valid.length > 0;
  useEffect(() => {
    if (mustMoveOn) showNotice(t("partners.over"), "warning");
  }, [mustMoveOn, t]);
  if (own.length > 0) return <Invited key={id} id={id} parts={own.flatMap(({ parts }) => parts)} />;
  if (valid[0]) return <Redirect to={`/incidents/${valid[0].incidentId}`} replace />;
  return (
    <Center h="100%" bg="var(--sunken)">
      <Empty>{t(id ? "partners.over" : "partners.notInvited")}</Empty>
    </Center>
  );
}

function Invited({ id, parts }: { id: Id; parts: InvitationPart[] }) {
  const { incident, query } = useIncident(id);
  useEffect(() => () => useTools.setState(useTools.getInitialState(), true), []);
  useShortcuts({ Escape: stopTool });
  if (!incident) return <LoadingOrError query={query} />;
  const hasMap = parts.includes("map");
  return (
    <IncidentContext value={incident}>
      <div className={css.screen}>
        <div className={layout.header}>
          <IncidentHeadline className={layout.headline} />
          {parts.includes("counts") && <HeadlineCounts className={css.figures} />}
        </div>
        <div className={`${css.workspace} ${css.forPartner}`}>
          {parts.some((part) => part !== "map") && (
            <Box className={layout.panel} tabIndex={0}>
              {parts.includes("tasks") && <Tasks />}
              {parts.includes("picture") && <BriefingTab />}
              {parts.includes("decisions") && <Decisions />}
              {parts.includes("counts") && <Counts />}
            </Box>
          )}
          {hasMap && (
            <div className={css.mapPane}>
              <CommandMap />
            </div>
          )}
        </div>
      </div>
    </IncidentContext>
  );
}

function Tasks() {
  const { t } = useTranslation();
  const { titleOf, ownerOf } = useTaskText();
  const { tasks } = useIncidentContext().incident;
  const ownIds = useRead("listOwnTasks", {}).data?.items.map(({ id }) => id) ?? [];
  const finish = useCommand("finishTask");
  const open = openTasks(tasks).sort((a, b) => Number(ownIds.includes(b.id)) - Number(ownIds.includes(a.id)));
  return (
    <Section title={t("command.tabs.tasks")}>
      <Rows empty={t("tasks.none")}>
        {open.map((task) => {
          const isOwn = ownIds.includes(task.id);
          return (
            <Row
              key={task.id}
              title={titleOf(task)}
              detail={isOwn ? t("partners.yours") : ownerOf(task)}
              aside={<Deadline task={task} />}
            >
              {isOwn && (
                <Button
                  size="compact-sm"
                  flex="none"
                  aria-label={`${t("tasks.states.done")}: ${titleOf(task)}`}
                  onClick={() => finish.send({ params: { id: task.id }, body: {} })}
                >
                  {t("tasks.states.done")}
                </Button>
              )}
            </Row>
          );
        })}
      </Rows>
    </Section>
  );
}

function Decisions() {
  const { t } = useTranslation();
  const lookups = useLookups();
  const { compactTime } = useTimeFormat();
  return (
    <Section title={t("partners.parts.decisions")}>
      <Rows empty={t("partners.noDecisions")}>
        {decisionsOf(useIncidentContext().incident).map(({ id, text, team, observedAt }) => (
          <Row key={id} title={text} detail={teamNameOf(lookups, team)} aside={compactTime(observedAt)} />
        ))}
      </Rows>
    </Section>
  );
}

function Counts() {
  const { t, i18n } = useTranslation();
  const { label } = useLookups();
  const { counts } = useIncidentContext().incident;
  return (
    <Section title={t("partners.parts.counts")}>
      <Rows empty={t("partners.noCounts")}>
        {Object.entries(counts).map(([kind, figure]) => (
          <Row
            key={kind}
            title={`${label("count-kinds", kind)}: ${formatFigure(figure, i18n.language)}`}
            aside={<Age of={figure.observedAt} />}
          />
        ))}
      </Rows>
    </Section>
  );
}
