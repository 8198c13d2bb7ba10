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

export function RouteSummary({ approach, readAt }: { approach: Drive; readAt: Instant }) {
  const { t, i18n } = useTranslation();
  const { minute } = useTimeFormat();
  const { seconds, metres, shortMetres = 0, shortReason, geometry } = approach;
  const end = geometry?.coordinates.at(-1);
  if (seconds === null || metres === null) return <p className={css.warning}>{t("assignment.noRoute")}</p>;
  return (
    <>
      <div className={css.way}>
        <p>
          <b>{t("field.arrival", { time: minute(Date.parse(readAt) + seconds * 1000) })}</b>
          <span className="figures">
            {t("field.drive", { time: formatDuration(seconds), distance: formatDistance(metres, i18n.language) })}
          </span>
        </p>
        {end && (
          <a href={navigationLink(end)}>
            <IconNavigation /> {t("field.navigate")}
          </a>
        )}
      </div>
      {shortReason && (
        <p className={css.warning}>
          {t(`assignment.short.${shortReason}`, { distance: formatDistance(shortMetres, i18n.language) })}
        </p>
      )}
    </>
  );
}
