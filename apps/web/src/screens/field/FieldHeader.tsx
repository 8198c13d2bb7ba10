import { MINUTE_MS } from "@gripboard/temporal";
import { ActionIcon, Center, Menu } from "@mantine/core";
import {
  IconBellRinging,
  IconCloudOff,
  IconDeviceMobileMessage,
  IconListCheck,
  IconLogout,
  IconMap,
  IconMenu2,
  IconVolumeOff,
} from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { useNow } from "../../live/useNow.ts";
import { signOut, useSession } from "../../session/session.ts";
import { StatusBadge } from "../../ui/badges.tsx";
import { ExerciseBadge } from "../../ui/ExerciseBadge.tsx";
import { describeAge } from "../../ui/format.ts";
import { usePreferences } from "../../ui/Preferences.tsx";
import { useSoundIsOn } from "../../ui/sound.ts";
import { Elapsed, useTimeFormat } from "../../ui/time.tsx";
import css from "./field.module.css";
import { OrderButton } from "./OrderButton.tsx";
import { canAskToNotify } from "./service-worker.ts";
import { useSyncStatus } from "./sync.ts";
import type { Crew } from "./useCrew.ts";

export function FieldHeader({ crew }: { crew?: Crew }) {
  const { t } = useTranslation();
  const { user, exercise } = useSession();
  const { languages, theme } = usePreferences();
  return (
    <header className={css.header}>
      <div>
        <h1>{crew?.team.callSign ?? "Gripboard"}</h1>
        {crew && (
          <p role="status">
            <StatusBadge status={crew.status} decorative />
            {t(`status.${crew.status}`)}
            <span aria-hidden>
              <Elapsed since={crew.since} />
            </span>
          </p>
        )}
      </div>
      {exercise && <ExerciseBadge />}
      {crew && <OrderButton crew={crew} />}
      <Menu position="bottom-end" classNames={{ item: css.menuItem }}>
        <Menu.Target>
          <ActionIcon size="3rem" variant="default" aria-label={t("field.menu")}>
            <IconMenu2 />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Label>{user.name}</Menu.Label>
          {canAskToNotify() && (
            <Menu.Item leftSection={<IconBellRinging />} onClick={() => Notification.requestPermission()}>
              {t("field.notify")}
            </Menu.Item>
          )}
          <Menu.Item component={Link} href="/tasks" leftSection={<IconListCheck />}>
            {t("tasks.own")}
          </Menu.Item>
          <Menu.Item component={Link} href="/paging" leftSection={<IconDeviceMobileMessage />}>
            {t("channels.title")}
          </Menu.Item>
          <Menu.Item component={Link} href={crew ? `/?team=${crew.team.id}` : "/incidents"} leftSection={<IconMap />}>
            {t("field.wholePicture")}
          </Menu.Item>
          {[...languages, theme].map(({ key, name, icon, choose }) => (
            <Menu.Item key={key} leftSection={<Center w="1.5rem">{icon}</Center>} onClick={choose}>
              {name}
            </Menu.Item>
          ))}
          <Menu.Item leftSection={<IconLogout />} onClick={signOut}>
            {t("shell.signOut")}
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
    </header>
  );
}

/** Data older than this is flagged as out of date, such as the job stored during an earlier visit. */
const FRESH_MS = 45_000;

export function OfflineBanner({ crew }: { crew: Crew }) {
  const { t } = useTranslation();
  const { time } = useTimeFormat();
  const { state } = useSyncStatus();
  const ageMs = useNow(5) - Date.parse(crew.at);
  if (state !== "offline" && ageMs < FRESH_MS) return null;
  const age = ageMs < MINUTE_MS ? t("field.justNow") : describeAge(ageMs, t);
  return (
    <div className={css.offline} role="alert">
      <IconCloudOff />
      <div>
        <b>{t(state === "offline" ? "field.offline" : "connection.loading")}</b>
        <div>{t("field.asOf", { time: time(crew.at), age })}</div>
      </div>
    </div>
  );
}

/** Any touch turns the sound on, so the button needs no handler of its own. */
export function SoundOffBanner() {
  const { t } = useTranslation();
  if (useSoundIsOn()) return null;
  return (
    <button type="button" className={css.soundOff}>
      <IconVolumeOff />
      {t("field.soundOff")}
    </button>
  );
}
