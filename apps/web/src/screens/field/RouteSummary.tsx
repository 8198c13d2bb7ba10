import type { Approach, Instant, LonLat } from "@gripboard/contract";
import { IconNavigation } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { formatDistance, formatDuration } from "../../ui/format.ts";
import { useTimeFormat } from "../../ui/time.tsx";
import css from "./job.module.css";

type Drive = Pick<Approach, "seconds" | "metres" | "geometry"> & Partial<Pick<Approach, "shortMetres" | "shortReason">>;

/** Android opens `geo:` in the user's navigation app, and iOS knows only its own. */
const navigationLink = ([lon, lat]: LonLat) =>
  /iPhone|iPad/.test(navigator.userAgent) ? `maps://?daddr=${lat},${lon}` : `geo:${lat},${lon}?q=${lat},${lon}`;

export function NavigateLink({ to }: { to: LonLat }) {
  const { t } = useTranslation();
  return (
    <a href={navigationLink(to)}>
      <IconNavigation /> {t("field.navigate")}
    </a>
  );
}

/** The phone's app is sent to where the drive ends, or to `goal` if there is no route. */
export function RouteSummary({ approach, readAt, goal }: { approach: Drive; readAt: Instant; goal?: LonLat }) {
  const { t, i18n } = useTranslation();
  const { minute } = useTimeFormat();
  const { seconds, metres, shortMetres = 0, shortReason, geometry } = approach;
  const end = geometry?.coordinates.at(-1) ?? goal;
  if (seconds === null || metres === null)
    return (
      <div className={css.way}>
        <p className={css.warning}>{t("assignment.noRoute")}</p>
        {end && <NavigateLink to={end} />}
      </div>
    );
  return (
    <>
      <div className={css.way}>
        <p>
          <b>{t("field.arrival", { time: minute(Date.parse(readAt) + seconds * 1000) })}</b>
          <span className="figures">
            {t("field.drive", { time: formatDuration(seconds), distance: formatDistance(metres, i18n.language) })}
          </span>
        </p>
        {end && <NavigateLink to={end} />}
      </div>
      {shortReason && (
        <p className={css.warning}>
          {t(`assignment.short.${shortReason}`, { distance: formatDistance(shortMetres, i18n.language) })}
        </p>
      )}
    </>
  );
}
