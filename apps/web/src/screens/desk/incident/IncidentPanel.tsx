import type { Id, WholeIncident } from "@gripboard/contract";
import { isOpenAction, isRunning } from "@gripboard/contract";
import { Anchor, Group, Stack, Text } from "@mantine/core";
import { IconPencil } from "@tabler/icons-react";
import { useEffect, useEffectEvent, useState } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { ClosedOfIncident } from "../../../features/access/ClosedDetails.tsx";
import { useRecordOpening } from "../../../features/access/useRecordOpening.ts";
import { describeFacts } from "../../../features/incidents/describe-facts.ts";
import { describeRough } from "../../../features/incidents/describe-rough.ts";
import { IncidentMessages } from "../../../features/messages/IncidentMessages.tsx";
import { CommandTurnout } from "../../../features/pages/Turnout.tsx";
import { PlanWarning } from "../../../features/plans/PlanWarning.tsx";
import { useDivisionName } from "../../../features/regions/divisions.ts";
import { OutsideNotice } from "../../../features/regions/OutsideRegion.tsx";
import { useReplayUrl } from "../../../live/replay.ts";
import { useIncident } from "../../../live/useIncident.ts";
import { useBackdating } from "../../../server/backdating.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useMay } from "../../../session/session.ts";
import { GripBadge } from "../../../ui/badges.tsx";
import { moveDraftsOfIncident } from "../../../ui/draft.ts";
import { Facts } from "../../../ui/Facts.tsx";
import { addressOrCoordinates } from "../../../ui/format.ts";
import { IconButton } from "../../../ui/IconButton.tsx";
import { Empty, LoadingOrError } from "../../../ui/Loaded.tsx";
import { Elapsed, useTimeFormat } from "../../../ui/time.tsx";
import { useHasDraft } from "../../../ui/useForm.ts";
import { useShortcuts } from "../../../ui/useShortcuts.ts";
import { Panel } from "../panel/Panel.tsx";
import { IncidentCallers } from "../phone/IncidentCallers.tsx";
import { useSelection } from "../state/useSelection.ts";
import { ActionCard } from "./ActionCard.tsx";
import { CallCorrections } from "./CallCorrections.tsx";
import { Calls } from "./Calls.tsx";
import { DispatcherMenu } from "./DispatcherMenu.tsx";
import { IncidentCommands } from "./IncidentCommands.tsx";
import { editorName, IncidentEditor } from "./IncidentEditor.tsx";
import css from "./incident.module.css";
import { Log } from "./Log.tsx";
import { Proposal } from "./Proposal.tsx";
import { Associated, RelateMenu } from "./Relate.tsx";
import { useCandidateOffer } from "./useCandidateOffer.ts";

export function IncidentPanel({ id }: { id: Id }) {
  const { incident, query, isAbsent } = useIncident(id, { mayBePartial: true });
  const { t } = useTranslation();
  const { select } = useSelection();
  // Selecting a merged incident selects the one it was merged into, and moves the draft along.
  const survivorId = incident?.id;
  const follow = useEffectEvent((to: Id) => {
    moveDraftsOfIncident(id, to);
    select({ incident: to }, { replace: true });
  });
  useEffect(() => {
    if (survivorId && survivorId !== id) follow(survivorId);
  }, [id, survivorId]);

  if (incident) return <IncidentDetails key={incident.id} incident={incident} />;
  return (
    <Panel title={`#${id}`}>{isAbsent ? <Empty>{t("replay.absent")}</Empty> : <LoadingOrError query={query} />}</Panel>
  );
}

function IncidentDetails({ incident }: { incident: WholeIncident }) {
  const { t } = useTranslation();
  const lookups = useLookups();
  const mayDispatch = useMay("dispatch");
  const [editing, setEditing] = useState(useHasDraft(editorName(incident.id)));
  const chosenId = useSelection().selected.action;
  useRecordOpening({ incidentId: incident.id });
  const candidateOffer = useCandidateOffer(incident);
  // Shortcuts that send teams are off while the user is editing, so that a stray key sends nobody.
  const maySend = mayDispatch && !editing;
  const isBackdating = useBackdating(({ at }) => at !== null);
  useShortcuts({ a: maySend && candidateOffer.offerAnother });

  const finishingId = (
    incident.actions.find((each) => each.id === chosenId && isOpenAction(each)) ?? incident.actions.find(isOpenAction)
  )?.id;

  const tools = mayDispatch && (
    <>
      {!editing && (incident.state === "open" || isBackdating) && (
        <IconButton label={t("incident.edit")} onClick={() => setEditing(true)}>
          <IconPencil size="1.1rem" />
        </IconButton>
      )}
      <RelateMenu incident={incident} />
    </>
  );

  return (
    <Panel
      title={`#${incident.id} ${lookups.titleOf(incident) || t("incident.untitled")}`}
      subtitle={<Subtitle incident={incident} />}
      tools={tools}
      footer={maySend && <IncidentCommands incident={incident} />}
    >
      <OutsideNotice thing={incident} />
      {!editing && <CallCorrections incident={incident} />}
      {!editing && <IncidentCallers incident={incident} />}
      {!editing && <PlanWarning location={incident.location} />}
      {!editing && <ClosedOfIncident incident={incident} />}
      {editing ? (
        <IncidentEditor incident={incident} onClose={() => setEditing(false)} />
      ) : (
        <Stack gap={4} className={css.description} tabIndex={0}>
          {incident.description && <Text className="typed">{incident.description}</Text>}
          <Facts
            facts={[
              ...describeFacts(incident, t, lookups),
              [
                t("relate.associated"),
                incident.associatedIds.length > 0 && <Associated key="links" incident={incident} />,
              ],
            ]}
          />
        </Stack>
      )}
      {!editing && <IncidentMessages incident={incident} />}
      {maySend && incident.state === "open" && <Proposal incident={incident} />}
      {incident.actions.map((action) => (
        <ActionCard
          key={action.id}
          action={action}
          assignments={incident.assignments.filter(({ actionId }) => actionId === action.id)}
          reports={incident.reports.filter(({ actionId }) => actionId === action.id)}
          hasFinishKey={maySend && action.id === finishingId}
          offered={maySend && action.id === candidateOffer.actionId}
          onOffer={() => candidateOffer.offer(action.id)}
          onSent={candidateOffer.moveOn}
        />
      ))}
      {incident.convenings.filter(isRunning).map((convening) => (
        <CommandTurnout key={convening.id} convening={convening} pages={incident.pages} isNamed />
      ))}
      <Calls incident={incident} />
      <Log incident={incident} />
    </Panel>
  );
}

function Subtitle({ incident }: { incident: WholeIncident }) {
  const { t } = useTranslation();
  const { dayAndTime } = useTimeFormat();
  const replayUrl = useReplayUrl();
  const { calls, closedAt, startedAt } = incident;
  const district = useDivisionName(incident.divisionId) ?? incident.district;
  return (
    <>
      <Text fw={550} className="typed">
        {addressOrCoordinates(incident)}
      </Text>
      {incident.roughRadiusM && (
        <Text size="sm" fw={650} c="var(--late)">
          {describeRough(incident.roughRadiusM, t)}
        </Text>
      )}
      <Text size="sm" c="dimmed">
        {district && `${district} · `}
        {calls.length > 0 && `${t("incident.calls", { count: calls.length })} · `}
        {closedAt ? <b>{t("incident.closedAt", { time: dayAndTime(closedAt) })}</b> : <Elapsed since={startedAt} />}
      </Text>
      <Group gap={6} mt={2}>
        {incident.gripLevel > 0 && <GripBadge level={incident.gripLevel} />}
        <Anchor component={Link} href={replayUrl(`/incidents/${incident.id}`)} size="sm" fw={550}>
          {t("command.open")}
        </Anchor>
        <DispatcherMenu incident={incident} />
      </Group>
    </>
  );
}
