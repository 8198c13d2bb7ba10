import type { Id } from "@gripboard/contract";
import { Button, Menu, ScrollArea, Text } from "@mantine/core";
import {
  IconCheck,
  IconChevronDown,
  IconFilter,
  IconFilterOff,
  IconMap2,
  IconPresentation,
  IconToggleLeft,
  IconToggleRightFilled,
} from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { useRead } from "../../server/useRead.ts";
import { useEditView } from "./useEditView.ts";

/** Chooses the region to work in. The button is highlighted while a region filters the screens. */
export function RegionMenu() {
  const { t } = useTranslation();
  const view = useRead("getView", {}).data;
  const edit = useEditView();
  if (!view?.menu) return null;
  const { regionId, showsAll, menu } = view;
  const name = menu.name ?? t("regions.title");
  const chosen = menu.regions.find(({ id }) => id === regionId);
  const Icon = chosen ? (showsAll ? IconFilterOff : IconFilter) : IconMap2;
  const tick = (isOn: boolean) => <IconCheck size="1rem" style={{ opacity: isOn ? 1 : 0 }} aria-hidden />;
  return (
    <Menu position="bottom-end" width="17rem">
      <Menu.Target>
        <Button
          size="compact-sm"
          variant={chosen && !showsAll ? "light" : "default"}
          fw={550}
          maw="clamp(8rem, 100vw - 78rem, 16rem)"
          aria-label={chosen ? `${name}: ${chosen.label}` : name}
          title={chosen?.label}
          leftSection={<Icon size="0.95rem" />}
          rightSection={<IconChevronDown size="0.9rem" />}
          styles={{ section: { marginInline: 2 } }}
          px={4}
        >
          <Text span inherit truncate px={2}>
            {chosen?.label ?? name}
          </Text>
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {chosen && (
          <>
            <Menu.CheckboxItem
              checked={showsAll}
              onChange={(checked) => edit.send({ body: { showsAll: checked } })}
              closeMenuOnClick
              rightSection={showsAll ? <IconToggleRightFilled color="var(--accent)" /> : <IconToggleLeft />}
            >
              {t("regions.showAll")}
              {!showsAll && <Elsewhere regionId={chosen.id} />}
            </Menu.CheckboxItem>
            <Menu.Item component={Link} href="/wall" leftSection={<IconPresentation size="1rem" />}>
              {t("regions.wall")}
            </Menu.Item>
            <Menu.Divider />
          </>
        )}
        <ScrollArea.Autosize mah="60vh">
          {[{ id: null, label: t("regions.none") }, ...menu.regions].map(({ id, label }) => (
            <Menu.Item
              key={id}
              aria-current={id === regionId}
              leftSection={tick(id === regionId)}
              onClick={() => edit.send({ body: { regionId: id } })}
            >
              <span className="typed">{label}</span>
            </Menu.Item>
          ))}
        </ScrollArea.Autosize>
      </Menu.Dropdown>
    </Menu>
  );
}

const COUNT_EVERY_MS = 10_000;

function Elsewhere({ regionId }: { regionId: Id }) {
  const { t } = useTranslation();
  const count = useRead("countIncidents", { query: { region: regionId } }, { everyMs: COUNT_EVERY_MS }).data?.outside;
  return count ? (
    <Text size="xs" c="dimmed">
      {t("regions.elsewhere", { count })}
    </Text>
  ) : null;
}
