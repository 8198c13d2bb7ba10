import { isOpenAction, isRunning, type WholeIncident } from "@gripboard/contract";
import { Button, Group, Menu } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { Glyph } from "../../../ui/badges.tsx";
import { ConfirmDialog } from "../../../ui/ConfirmDialog.tsx";
import { useSelection } from "../state/useSelection.ts";

export function IncidentCommands({ incident }: { incident: WholeIncident }) {
  const { t } = useTranslation();
  const { active, labelOf } = useLookups();
  const { select } = useSelection();
  const params = { id: incident.id };
  const raise = useCommand("raiseAction", {
    onDone: ({ id }) => select({ incident: incident.id, action: id }, { replace: true }),
  });
  const close = useCommand("closeIncident");
  const reopen = useCommand("reopenIncident");
  const [isConfirming, setIsConfirming] = useState(false);

  if (incident.state === "closed") {
    return (
      <Button variant="default" fullWidth loading={reopen.busy} onClick={() => reopen.send({ params, body: {} })}>
        {t("incident.reopen")}
      </Button>
    );
  }
  const working = incident.actions.some(isOpenAction);
  const onConfirm = () => close.send({ params, body: {} });
  const isCommanded = [incident.convenings, incident.processes, incident.links, incident.centres]
    .flat()
    .some(isRunning);
  const confirmation = {
    title: t("incident.close"),
    consequence: t("command.closing"),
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
        onClick={isCommanded ? () => setIsConfirming(true) : onConfirm}
      >
        {t("incident.close")}
      </Button>
    </Group>
  );
}
