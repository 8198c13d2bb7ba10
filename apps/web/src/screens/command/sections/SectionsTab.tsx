import type { Id, IncidentSection, Team } from "@gripboard/contract";
import { isRunning } from "@gripboard/contract";
import { Button, Checkbox, Group, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { TeamOnScene } from "../../../features/coordination/sections.ts";
import { headsIn, useTeamsOnScene } from "../../../features/coordination/sections.ts";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { MessageButton } from "../../../features/messages/MessageButton.tsx";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { StatusBadge } from "../../../ui/badges.tsx";
import { Dialog } from "../../../ui/Dialog.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { formatMinutes, joinDetails } from "../../../ui/format.ts";
import { Hint, Row, Rows, Section } from "../../../ui/Section.tsx";
import { EndButton } from "../controls/EndButton.tsx";
import { startTool } from "../state/tools.ts";
import { ReliefForm, SectionForm } from "./SectionForms.tsx";

export function SectionsTab() {
  const { t } = useTranslation();
  const { incident, params, mayDispatch } = useIncidentContext();
  const teams = useTeamsOnScene();
  const [ticked, setTicked] = useState<Id[]>([]);
  const [relievedId, setRelievedId] = useState<Id>();
  const teamIds = ticked.filter((id) => teams.some(({ team }) => team.id === id));
  const move = useCommand("moveTeams", { onDone: () => setTicked([]) });
  const sections = incident.sections.filter(isRunning);
  const relieved = incident.assignments.find(({ id }) => id === relievedId);

  function group(section: IncidentSection | undefined) {
    const members = teams.filter((each) => each.section?.id === section?.id);
    const title = section?.name ?? t("sections.unplaced");
    const mayMoveHere = teamIds.some((id) => !members.some(({ team }) => team.id === id));
    if (!section && members.length === 0 && !mayMoveHere) return null;
    const tools = mayMoveHere ? (
      <Button
        size="compact-sm"
        aria-label={`${t("sections.moveHere", { count: teamIds.length })}: ${title}`}
        loading={move.busy}
        onClick={() => move.send({ params, body: { sectionId: section?.id ?? null, teamIds } })}
      >
        {t("sections.moveHere", { count: teamIds.length })}
      </Button>
    ) : (
      mayDispatch && section && <SectionButtons section={section} teams={members.map(({ team }) => team)} />
    );
    return (
      <Section key={section?.id} title={title} tools={tools}>
        <Hint>
          {joinDetails(
            section?.commander,
            section?.talkGroup && `${t("fields.talkGroup")} ${section.talkGroup}`,
            t("talk.teams", { count: members.length }),
            t("links.people", { count: headsIn(members) }),
          )}
        </Hint>
        <Rows>
          {members.map((member) => (
            <MemberRow
              key={member.team.id}
              member={member}
              isTicked={teamIds.includes(member.team.id)}
              onTick={
                mayDispatch && sections.length > 0
                  ? (isOn) =>
                      setTicked(isOn ? [...teamIds, member.team.id] : teamIds.filter((id) => id !== member.team.id))
                  : undefined
              }
              onRelieve={mayDispatch ? setRelievedId : undefined}
            />
          ))}
        </Rows>
      </Section>
    );
  }
  return (
    <>
      <Group justify="space-between">
        <Hint>{t(sections.length > 0 ? "sections.hint" : "sections.none")}</Hint>
        {mayDispatch && (
          <DialogButton label={t("sections.add")} title={t("sections.add")} variant="filled">
            {(close) => <SectionForm onClose={close} />}
          </DialogButton>
        )}
      </Group>
      {sections.map(group)}
      {group(undefined)}
      {relieved && (
        <Dialog title={`${t("sections.relieve")}: ${relieved.callSign}`} onClose={() => setRelievedId(undefined)}>
          <ReliefForm assignment={relieved} onClose={() => setRelievedId(undefined)} />
        </Dialog>
      )}
    </>
  );
}

type RowProps = {
  member: TeamOnScene;
  isTicked: boolean;
  onTick?(isOn: boolean): void;
  onRelieve?(assignmentId: Id): void;
};

function MemberRow({
  member: { team, assignment, onSceneMs, isReliefDue, relief },
  isTicked,
  onTick,
  onRelieve,
}: RowProps) {
  const { t } = useTranslation();
  const { label } = useLookups();
  const { callSign, type, status, memberCount } = team;
  const time =
    onSceneMs === null ? t(`status.${status}`) : t("sections.onScene", { span: formatMinutes(onSceneMs, t) });
  return (
    <Row
      icon={
        <>
          {onTick && (
            <Checkbox aria-label={callSign} checked={isTicked} onChange={({ target }) => onTick(target.checked)} />
          )}
          <StatusBadge status={status} decorative />
        </>
      }
      title={callSign}
      detail={joinDetails(label("team-types", type), memberCount && t("links.people", { count: memberCount }))}
      aside={
        <Text span inherit fw={isReliefDue ? 650 : undefined} c={isReliefDue ? "var(--danger)" : undefined}>
          {joinDetails(
            time,
            isReliefDue && t("sections.reliefDue"),
            relief && t("sections.relievedBy", { callSign: relief.callSign }),
          )}
        </Text>
      }
    >
      {onRelieve && assignment && !relief && onSceneMs !== null && (
        <Button
          size="compact-sm"
          variant={isReliefDue ? "default" : "subtle"}
          flex="none"
          aria-label={`${t("sections.relieve")}: ${callSign}`}
          onClick={() => onRelieve(assignment.id)}
        >
          {t("sections.relieve")}
        </Button>
      )}
    </Row>
  );
}

function SectionButtons({ section, teams }: { section: IncidentSection; teams: Team[] }) {
  const { t } = useTranslation();
  const { id, incidentId, name, geometry } = section;
  const draw = () =>
    startTool({ make: "section", id, title: name, ...(geometry ? { from: geometry } : { mode: "polygon" }) });
  return (
    <>
      <EndButton route="endSection" id={id} label={t("links.end")} name={name} />
      <Button size="compact-sm" variant="subtle" aria-label={`${t("sections.outline")}: ${name}`} onClick={draw}>
        {t("sections.outline")}
      </Button>
      <DialogButton label={t("common.edit")} title={`${t("common.edit")}: ${name}`} variant="subtle">
        {(close) => <SectionForm section={section} onClose={close} />}
      </DialogButton>
      {teams.length > 0 && <MessageButton to={{ incidentId, teams, sectionId: id }} />}
    </>
  );
}
