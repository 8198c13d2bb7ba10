import { Button, Menu } from "@mantine/core";
import { IconDeviceDesktop, IconHeadset, IconPrinter } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { useIncidentContext } from "../../features/incidents/incident-context.ts";
import { useReplayUrl } from "../../live/replay.ts";
import { useRoleAllows } from "../../session/session.ts";
import css from "./command.module.css";

/** Links to the incident's other screens. The desk and the situation report open at the time being replayed. */
export function IncidentLinks() {
  const { t } = useTranslation();
  const { id } = useIncidentContext().incident;
  const replayUrl = useReplayUrl();
  const mayAdminister = useRoleAllows("administer");
  const buttonProps = { size: "compact-xs", variant: "subtle", justify: "start" } as const;
  return (
    <div className={css.links}>
      <Button
        {...buttonProps}
        component={Link}
        href={replayUrl("/", [["incident", String(id)]])}
        leftSection={<IconHeadset size="0.9rem" />}
      >
        {t("command.dispatch")}
      </Button>
      <Button {...buttonProps} component={Link} href={`/wall/${id}`} leftSection={<IconDeviceDesktop size="0.9rem" />}>
        {t("command.wall")}
      </Button>
      <Menu position="bottom-end">
        <Menu.Target>
          <Button {...buttonProps} leftSection={<IconPrinter size="0.9rem" />}>
            {t("reports.title")}
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item component={Link} href={replayUrl(`/reports/situation/${id}`)}>
            {t("reports.situation")}
          </Menu.Item>
          <Menu.Item component={Link} href={`/reports/after-action/${id}`}>
            {t("reports.afterAction")}
          </Menu.Item>
          {mayAdminister && (
            <Menu.Item component={Link} href={`/reports/archive/${id}`}>
              {t("inquiry.archive")}
            </Menu.Item>
          )}
        </Menu.Dropdown>
      </Menu>
    </div>
  );
}
