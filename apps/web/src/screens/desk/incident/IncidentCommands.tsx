import {
  alertsInForce,
  headcountOf,
  isOpenAction,
  isRunning,
  openTasks,
  type WholeIncident,
} from "@gripboard/contract";
import { Button, Group, Menu } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { headlineOf } from "../../../features/hazmat/headline.ts";
import { useNow } from "../../../live/useNow.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand, useSentIds } from "../../../server/useCommand.ts";
import { Glyph } from "../../../ui/badges.tsx";
import { ConfirmDialog } from "../../../ui/ConfirmDialog.tsx";
import { showNotice } from "../../../ui/show-notice.ts";
import { NOT_YET, useShortcuts } from "../../../ui/useShortcuts.ts";
import { useSelection } from "../state/useSelection.ts";

export function IncidentCommands({ incident }: { incident: WholeIncident }) {
  const { t, i18n } = useTranslation();
  const { active, labelOf } = useLookups();
  const { select } = useSelection();
  const params = { id: incident.id };
  const raise = useCommand("raiseAction", {
    onDone: ({ id }) => select({ incident: incident.id, action: id }, { replace: true }),
  });
  const close = useCommand("closeIncident");
  const reopen = useCommand("reopenIncident");
  const [isConfirming, setIsConfirming] = useState(false);
  const nowMs = useNow(10);
  const working = incident.actions.some(isOpenAction);
  // The last action's end may still be on its way, and the key then waits for it.
  const endedIds = useSentIds("finishAction", "cancelAction");
  const isFinishing = incident.actions.filter(isOpenAction).every(({ id }) => endedIds.includes(id));
  const closeByKey = () =>
    working ? showNotice(t("problems.incident-has-open-actions"), "warning") : setIsConfirming(true);
  useShortcuts({ c: incident.state === "open" && (working && isFinishing ? NOT_YET : closeByKey) });

  if (incident.state === "closed") {
    return (
      <Button variant="default" fullWidth loading={reopen.busy} onClick={() => reopen.send({ params, body: {} })}>
        {t("incident.reopen")}
      </Button>
    );
  }
  const alerts = alertsInForce(incident.alerts, nowMs);
  const headlines = alerts.map((alert) => headlineOf(alert, i18n.language)).join("; ");
  const onConfirm = () => close.send({ params, body: {} });
  const isCommanded = [incident.convenings, incident.processes, incident.links, incident.centres, incident.sections]
    .flat()
    .some(isRunning);
  const missing = headcountOf(incident.persons).byWhereabouts.missing;
  const tasks = openTasks(incident.tasks).length;
  const warnings = [
    alerts.length > 0 && t("incident.alertInForce", { count: alerts.length, headlines }),
    missing && t("persons.stillMissing", { count: missing }),
    tasks && t("tasks.stillOpen", { count: tasks }),
  ].filter(Boolean);
  const confirmation = {
    title: t("incident.close"),
    warning: warnings.join(" ") || undefined,
    consequence: t(isCommanded ? "command.closing" : "incident.closing"),
    confirmLabel: t("incident.close"),
    onConfirm,
  };
  return (
    <Group gap="xs" grow preventGrowOverflow={false}>
      <ConfirmDialog confirmation={isConfirming ? confirmation : null} onClose={() => setIsConfirming(false)} />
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
        aria-keyshortcuts="C"
        onClick={isCommanded || alerts.length > 0 ? () => setIsConfirming(true) : onConfirm}
      >
        {t("incident.close")}
      </Button>
    </Group>
  );
}
