import { type Id, isOpenAction, type WholeIncident } from "@gripboard/contract";
import { ActionIcon, Button, Group, Menu, Stack, Text, Tooltip } from "@mantine/core";
import { IconPencil, IconPlus } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../server/lookups.ts";
import { useCommand } from "../../server/useCommand.ts";
import { useMay } from "../../session/session.ts";
import { placeOf } from "../../ui/format.ts";
import { Pending } from "../../ui/Loaded.tsx";
import { Glyph } from "../../ui/marks.tsx";
import { Elapsed, useTimeFormat } from "../../ui/time.tsx";
import { useDraft } from "../../ui/useDraft.ts";
import { useKeys } from "../../ui/useKeys.ts";
import { describeCaller } from "../call/caller.ts";
import { Panel } from "../Panel.tsx";
import { useSelection } from "../useSelection.ts";
import { ActionCard } from "./ActionCard.tsx";
import { IncidentEditor, type IncidentEdits } from "./IncidentEditor.tsx";
import { Log } from "./Log.tsx";
import { useIncident } from "./useIncident.ts";
import { useSending } from "./useSending.ts";

export function IncidentPanel({ id }: { id: Id }) {
  const { incident, query } = useIncident(id);
  if (incident) return <IncidentDetails incident={incident} />;
  return (
    <Panel title={`#${id}`}>
      <Pending query={query} />
    </Panel>
  );
}

function IncidentDetails({ incident }: { incident: WholeIncident }) {
  const { t } = useTranslation();
  const { titleOf } = useLookups();
  const mayDispatch = useMay("dispatch");
  const { draft, update, discard } = useDraft<{ edits?: IncidentEdits }>(`incident ${incident.id}`, {});
  const sending = useSending(incident);
  useKeys({ a: mayDispatch && sending.offerAnother });

  const callers = incident.calls.map(({ caller }) => describeCaller(caller)).filter(Boolean);
  const editButton = mayDispatch && !draft.edits && (
    <Tooltip label={t("incident.edit")}>
      <ActionIcon
        variant="subtle"
        color="gray"
        c="inherit"
        aria-label={t("incident.edit")}
        onClick={() => update({ edits: {} })}
      >
        <IconPencil size="1.1rem" />
      </ActionIcon>
    </Tooltip>
  );

  return (
    <Panel
      title={`#${incident.id} ${titleOf(incident) || t("incident.untitled")}`}
      subtitle={<Subtitle incident={incident} />}
      tools={editButton}
      footer={mayDispatch && <Commands incident={incident} />}
    >
      {draft.edits ? (
        <IncidentEditor
          incident={incident}
          edits={draft.edits}
          onChange={(edits) => update({ edits })}
          onClose={discard}
        />
      ) : (
        (incident.description || callers.length > 0) && (
          <Stack gap={2}>
            <Text className="typed">{incident.description}</Text>
            {callers.length > 0 && (
              <Text size="sm" c="dimmed" className="typed">
                {t("fields.caller")}: {callers.join("; ")}
              </Text>
            )}
          </Stack>
        )
      )}
      {incident.actions.map((action) => (
        <ActionCard
          key={action.id}
          action={action}
          assignments={incident.assignments.filter(({ actionId }) => actionId === action.id)}
          offered={mayDispatch && action.id === sending.actionId}
          onOffer={() => sending.offer(action.id)}
          onSent={sending.moveOn}
        />
      ))}
      <Log incident={incident} />
    </Panel>
  );
}

function Subtitle({ incident }: { incident: WholeIncident }) {
  const { t } = useTranslation();
  const { dayAndTime } = useTimeFormat();
  const { district, calls, closedAt, startedAt } = incident;
  return (
    <>
      <Text fw={550} className="typed">
        {placeOf(incident)}
      </Text>
      <Text size="sm" c="dimmed">
        {district && `${district} · `}
        {calls.length > 0 && `${t("incident.calls", { count: calls.length })} · `}
        {closedAt ? <b>{t("incident.closedAt", { time: dayAndTime(closedAt) })}</b> : <Elapsed since={startedAt} />}
      </Text>
    </>
  );
}

function Commands({ incident }: { incident: WholeIncident }) {
  const { t } = useTranslation();
  const { active, labelOf } = useLookups();
  const { select } = useSelection();
  const params = { id: incident.id };
  const raise = useCommand("raiseAction", {
    onDone: ({ id }) => select({ incident: incident.id, action: id }, { replace: true }),
  });
  const close = useCommand("closeIncident");
  const reopen = useCommand("reopenIncident");

  if (incident.state === "closed") {
    return (
      <Button variant="default" fullWidth loading={reopen.busy} onClick={() => reopen.send({ params })}>
        {t("incident.reopen")}
      </Button>
    );
  }
  const working = incident.actions.some(isOpenAction);
  return (
    <Group gap="xs" grow>
      <Menu position="top-start">
        <Menu.Target>
          <Button variant="default" leftSection={<IconPlus size="1rem" />} loading={raise.busy}>
            {t("incident.addAction")}
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          {active("action-kinds").map((kind) => (
            <Menu.Item
              key={kind.code}
              leftSection={<Glyph name={kind.service} />}
              onClick={() => raise.send({ params, body: { kind: kind.code } })}
            >
              {labelOf(kind)}
            </Menu.Item>
          ))}
        </Menu.Dropdown>
      </Menu>
      <Button
        disabled={working}
        title={working ? t("problems.incident-has-open-actions") : undefined}
        loading={close.busy}
        onClick={() => close.send({ params })}
      >
        {t("incident.close")}
      </Button>
    </Group>
  );
}
