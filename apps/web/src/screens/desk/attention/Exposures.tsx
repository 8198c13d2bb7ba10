import { Button, Menu } from "@mantine/core";
import { IconBiohazard } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { describeExposure, useExposures } from "../../../features/hazmat/exposures.ts";
import { useSelection } from "../state/useSelection.ts";

/** A button on the map that lists the teams that are in a plume or routed through one. */
export function Exposures() {
  const { t } = useTranslation();
  const { select } = useSelection();
  const exposures = useExposures();
  if (exposures.length === 0) return null;
  return (
    <Menu position="bottom-start">
      <Menu.Target>
        <Button size="xs" color="#8a4400" leftSection={<IconBiohazard size="1rem" />}>
          {t("hazmat.exposure.count", { count: new Set(exposures.map(({ teamId }) => teamId)).size })}
        </Button>
      </Menu.Target>
      <Menu.Dropdown mah="60dvh" style={{ overflowY: "auto" }}>
        {exposures.map((exposure) => (
          <Menu.Item key={JSON.stringify(exposure)} onClick={() => select({ team: exposure.teamId })}>
            {describeExposure(exposure, t)}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
