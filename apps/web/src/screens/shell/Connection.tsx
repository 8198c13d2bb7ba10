import { IconPlugConnectedX } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useLive } from "../../live/store.ts";
import { useTimeFormat } from "../../ui/time.tsx";
import css from "./shell.module.css";

export function ConnectionLight() {
  const { t } = useTranslation();
  const link = useLive((live) => (live.frame && live.connection === "live" ? "replay" : live.connection));
  return (
    <span className={css.light} data-link={link}>
      {t(`connection.${link}`)}
    </span>
  );
}

export function ConnectionBanner() {
  const { t } = useTranslation();
  const { time } = useTimeFormat();
  const lostAtMs = useLive(({ connection, heardAtMs }) => (connection === "lost" ? heardAtMs : undefined));
  if (lostAtMs === undefined) return null;
  return (
    <div className={css.banner} role="alert">
      <IconPlugConnectedX size="1.2rem" />
      {lostAtMs ? t("connection.lostSince", { time: time(lostAtMs) }) : t("connection.neverLoaded")}
    </div>
  );
}
