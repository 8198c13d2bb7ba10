import { ApiError } from "@gripboard/contract";
import { IconDatabaseOff, IconPlugConnectedX } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useLive } from "../../live/store.ts";
import { isRefusal } from "../../server/api.ts";
import { describeError } from "../../server/describe-error.ts";
import { useRead } from "../../server/useRead.ts";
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
  if (lostAtMs === undefined) return <NotSavingBanner />;
  return (
    <div className={css.banner} role="alert">
      <IconPlugConnectedX size="1.2rem" />
      {lostAtMs ? t("connection.lostSince", { time: time(lostAtMs) }) : t("connection.neverLoaded")}
    </div>
  );
}

const READY_EVERY_MS = 10_000;

/** The picture can be live while the server can't store anything. */
function NotSavingBanner() {
  const { t } = useTranslation();
  const { error } = useRead("getReady", {}, { everyMs: READY_EVERY_MS, retryEveryMs: READY_EVERY_MS / 5 });
  if (!(error instanceof ApiError)) return null;
  return (
    <div className={css.banner} role="alert">
      <IconDatabaseOff size="1.2rem" />
      {isRefusal(error, "disk-full") ? describeError(error) : t("connection.notSaving")}
    </div>
  );
}
