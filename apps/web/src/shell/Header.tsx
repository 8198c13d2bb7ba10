import { Button, Menu, Text } from "@mantine/core";
import { IconChevronDown, IconKey, IconKeyboard, IconLogout } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Link, useLocation } from "wouter";
import { Finder } from "../finder/Finder.tsx";
import { useIsPast, useLive } from "../live/store.ts";
import { useNow } from "../live/useNow.ts";
import { useRole, useSession, useSignOut } from "../session/session.ts";
import { Dialog } from "../ui/Dialog.tsx";
import { IconButton } from "../ui/IconButton.tsx";
import { useTimeFormat } from "../ui/time.tsx";
import { useKeys } from "../ui/useKeys.ts";
import { Bell } from "./Bell.tsx";
import { ConnectionLight } from "./Connection.tsx";
import { ExerciseBadge } from "./ExerciseBadge.tsx";
import { KeyList } from "./KeyList.tsx";
import { MajorIncidents } from "./MajorIncidents.tsx";
import { PaperButton } from "./Paper.tsx";
import { Preferences } from "./Preferences.tsx";
import css from "./shell.module.css";

export function Header() {
  const { t } = useTranslation();
  const [path, navigate] = useLocation();
  const mayDispatch = useRole("dispatch");
  const { user, exercise } = useSession();
  const isInTeam = useLive(({ present }) =>
    [...present.team.values()].some(({ memberIds }) => memberIds.includes(user.id)),
  );
  const isPast = useIsPast();
  const [showKeys, setShowKeys] = useState(false);
  useKeys({
    "?": () => setShowKeys(true),
    n: mayDispatch && (path !== "/" || isPast) && (() => navigate("/?call=new")),
  });
  const screens = [
    { href: "/", label: t("shell.desk"), allowed: true },
    { href: "/incidents", label: t("shell.incidents"), allowed: true },
    { href: "/analysis", label: t("analysis.title"), allowed: true },
    { href: "/plans", label: t("plans.title"), allowed: true },
    { href: "/teams", label: t("shell.teams"), allowed: mayDispatch },
    { href: "/field", label: t("field.title"), allowed: useRole("report") && isInTeam },
    { href: "/admin", label: t("shell.admin"), allowed: useRole("administer") },
  ].filter(({ allowed }) => allowed);

  return (
    <header className={css.header}>
      <h1 className={css.brand}>
        <img src="/logo.svg" alt="" />
        Gripboard
      </h1>
      <nav className={css.screens}>
        {screens.map(({ href, label }) => (
          <Link key={href} href={href} aria-current={href === `/${path.split("/")[1]}` ? "page" : undefined}>
            {label}
          </Link>
        ))}
        <MajorIncidents />
      </nav>
      <Finder />
      {exercise && <ExerciseBadge />}
      <ConnectionLight />
      <Clock />
      <div className={css.tools}>
        {mayDispatch && <PaperButton />}
        {mayDispatch && <Bell />}
        <IconButton label={t("keys.title")} onClick={() => setShowKeys(true)}>
          <IconKeyboard size="1.1rem" />
        </IconButton>
        <Preferences />
        <UserMenu />
      </div>
      {showKeys && (
        <Dialog title={t("keys.title")} onClose={() => setShowKeys(false)}>
          <KeyList />
        </Dialog>
      )}
    </header>
  );
}

const Clock = () => <time className={css.clock}>{useTimeFormat().time(useNow())}</time>;

function UserMenu() {
  const { t } = useTranslation();
  const { user } = useSession();
  const signOut = useSignOut();
  return (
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
        <Menu.Item component={Link} href="/tokens" leftSection={<IconKey size="1rem" />}>
          {t("tokens.title")}
        </Menu.Item>
        <Menu.Item leftSection={<IconLogout size="1rem" />} onClick={signOut}>
          {t("shell.signOut")}
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
