import { Button, Menu, Text } from "@mantine/core";
import {
  IconBellRinging,
  IconChevronDown,
  IconKey,
  IconKeyboard,
  IconListCheck,
  IconLock,
  IconLogout,
  IconMap,
} from "@tabler/icons-react";
import { use, useState } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { ShortcutList } from "../../features/shortcuts/ShortcutList.tsx";
import { LookupsContext } from "../../server/lookups.ts";
import { signOut, useSession } from "../../session/session.ts";
import { Dialog } from "../../ui/Dialog.tsx";
import { lazyComponent } from "../../ui/lazy-component.tsx";
import { useShortcuts } from "../../ui/useShortcuts.ts";

const OwnMapForm = lazyComponent("OwnMapForm", () => import("../../features/regions/OwnMapForm.tsx"));

export function UserMenu() {
  const { t } = useTranslation();
  const { user } = useSession();
  const [shown, show] = useState<"keys" | "map">();
  const close = () => show(undefined);
  const hasLists = use(LookupsContext) !== null;
  const isStaff = user.role !== "partner";
  useShortcuts({ "?": isStaff && (() => show("keys")) });
  return (
    <>
      <Menu position="bottom-end">
        <Menu.Target>
          <Button
            variant="subtle"
            color="gray"
            c="inherit"
            size="compact-sm"
            fw={500}
            maw="clamp(7rem, 100vw - 77rem, 14rem)"
            title={user.name}
            rightSection={<IconChevronDown size="0.9rem" />}
          >
            <Text span inherit truncate>
              {user.name}
            </Text>
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Label>{t(`roles.${user.role}`)}</Menu.Label>
          {isStaff && (
            <>
              <Menu.Item leftSection={<IconKeyboard size="1rem" />} onClick={() => show("keys")}>
                {t("keys.title")}
              </Menu.Item>
              <Menu.Item leftSection={<IconMap size="1rem" />} disabled={!hasLists} onClick={() => show("map")}>
                {t("mapSettings.own")}
              </Menu.Item>
              <Menu.Item component={Link} href="/tasks" leftSection={<IconListCheck size="1rem" />}>
                {t("tasks.own")}
              </Menu.Item>
              <Menu.Item component={Link} href="/paging" leftSection={<IconBellRinging size="1rem" />}>
                {t("channels.title")}
              </Menu.Item>
              <Menu.Item component={Link} href="/tokens" leftSection={<IconKey size="1rem" />}>
                {t("tokens.title")}
              </Menu.Item>
            </>
          )}
          <Menu.Item component={Link} href="/account" leftSection={<IconLock size="1rem" />}>
            {t("account.title")}
          </Menu.Item>
          <Menu.Item leftSection={<IconLogout size="1rem" />} onClick={signOut}>
            {t("shell.signOut")}
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      {shown === "keys" && (
        <Dialog title={t("keys.title")} onClose={close}>
          <ShortcutList />
        </Dialog>
      )}
      {shown === "map" && (
        <Dialog title={t("mapSettings.own")} size="lg" onClose={close}>
          <OwnMapForm onClose={close} />
        </Dialog>
      )}
    </>
  );
}
