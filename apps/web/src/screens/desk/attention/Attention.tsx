import { Button, Menu } from "@mantine/core";
import { IconAlarm } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { isUrgent } from "../../../features/queue/stages.ts";
import { Elapsed } from "../../../ui/time.tsx";
import { useFrozenOnHover } from "../../../ui/useFrozenOnHover.ts";
import { useSelection } from "../state/useSelection.ts";
import { useAlerts } from "./useAlerts.ts";

/** A button on the map that lists the overdue calls, actions and teams. It is visible whatever is selected. */
export function Attention() {
  const { t } = useTranslation();
  const { select } = useSelection();
  const alerts = useAlerts();
  const { shown, hoverProps, unfreeze } = useFrozenOnHover(alerts);
  if (alerts.length === 0) return null;
  return (
    <Menu position="bottom-start" onClose={unfreeze}>
      <Menu.Target>
        <Button
          size="xs"
          color={alerts.some(({ urgency }) => isUrgent(urgency)) ? "#c0262d" : "#8f4700"}
          leftSection={<IconAlarm size="1rem" />}
        >
          {t("attention.count", { count: alerts.length })}
        </Button>
      </Menu.Target>
      <Menu.Dropdown {...hoverProps} mah="60dvh" style={{ overflowY: "auto" }}>
        {shown.map(({ key, kind, subject, since, selection, urgency, count }) => (
          <Menu.Item key={key} rightSection={<Elapsed since={since} />} onClick={() => select(selection)}>
            <b style={{ color: isUrgent(urgency) ? "var(--danger)" : undefined }}>{subject || t("call.title")}</b>{" "}
            {t(`attention.${kind}`, { jobs: count })}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
