import { isOpenAction, isRunning, type WholeIncident } from "@gripboard/contract";
import { Button, Group, Menu } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { Confirm } from "../../../ui/Confirm.tsx";
import { Glyph } from "../../../ui/marks.tsx";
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
  const [asking, setAsking] = useState(false);

  if (incident.state === "closed") {
    return (
      <Button variant="default" fullWidth loading={reopen.busy} onClick={() => reopen.send({ params, body: {} })}>
        {t("incident.reopen")}
      </Button>
    );
  }
  const working = incident.actions.some(isOpenAction);
  const onYes = () => close.send({ params, body: {} });
  const isCommanded = [incident.convenings, incident.processes, incident.links, incident.centres]
    .flat()
    .some(isRunning);
  const question = { title: t("incident.close"), consequence: t("command.closing"), verb: t("incident.close"), onYes };
  return (
    <Group gap="xs" grow preventGrowOverflow={false}>
      <Confirm question={asking ? question : null} onClose={() => setAsking(false)} />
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
        onClick={isCommanded ? () => setAsking(true) : onYes}
      >
        {t("incident.close")}
      </Button>
    </Group>
  );
}
