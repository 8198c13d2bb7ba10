import { Button, Menu } from "@mantine/core";
import { IconDeviceDesktop, IconHeadset, IconPrinter } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { useBoard } from "../../features/incidents/board.ts";
import { useReplayLinks } from "../../live/replay.ts";
import css from "./command.module.css";

/** Links to the incident's other screens. The desk and the situation report open at the time being replayed. */
export function IncidentLinks() {
  const { t } = useTranslation();
  const { id } = useBoard().incident;
  const inReplay = useReplayLinks();
  const look = { size: "compact-xs", variant: "subtle", justify: "start" } as const;
  return (
    <div className={css.links}>
      <Button
        {...look}
        component={Link}
        href={inReplay("/", [["incident", String(id)]])}
        leftSection={<IconHeadset size="0.9rem" />}
      >
        {t("command.dispatch")}
      </Button>
      <Button {...look} component={Link} href={`/wall/${id}`} leftSection={<IconDeviceDesktop size="0.9rem" />}>
        {t("command.wall")}
      </Button>
      <Menu position="bottom-end">
        <Menu.Target>
          <Button {...look} leftSection={<IconPrinter size="0.9rem" />}>
            {t("reports.title")}
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item component={Link} href={inReplay(`/reports/situation/${id}`)}>
            {t("reports.situation")}
          </Menu.Item>
          <Menu.Item component={Link} href={`/reports/after-action/${id}`}>
            {t("reports.afterAction")}
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
    </div>
  );
}
