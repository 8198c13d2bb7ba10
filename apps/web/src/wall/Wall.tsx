import { useViewportSize } from "@mantine/hooks";
import { IconX } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { Link, useParams } from "wouter";
import { IncidentContext, useBoard } from "../command/board.ts";
import { Figures } from "../command/Figures.tsx";
import { Headline } from "../command/IncidentHeader.tsx";
import { extentOf } from "../command/map/extent.ts";
import { Situation } from "../command/map/Situation.tsx";
import { Wind } from "../command/map/Wind.tsx";
import { useExposures } from "../hazmat/exposures.ts";
import { useIncident } from "../live/useIncident.ts";
import { useNow } from "../live/useNow.ts";
import { BaseMap } from "../map/BaseMap.tsx";
import { Camera } from "../map/Camera.tsx";
import { useRead } from "../server/useRead.ts";
import { useSession } from "../session/session.ts";
import { ExerciseBadge } from "../shell/ExerciseBadge.tsx";
import { Pending } from "../ui/Loaded.tsx";
import { useTimeFormat } from "../ui/time.tsx";
import { Briefs, Effort } from "./Columns.tsx";
import css from "./wall.module.css";

/** The width at which the map's own sizes would be as legible as the rest of the Wall. */
const PLAIN_WIDTH_PX = 1200;

/** The room's big screen: one incident, with nothing to operate. All of it is sized by the screen's width. */
export function Wall() {
  const { t } = useTranslation();
  const { incident, query } = useIncident(Number(useParams<{ id: string }>().id));
  const { exercise } = useSession();
  if (!incident) return <Pending query={query} />;
  return (
    <IncidentContext value={incident}>
      <div className={css.wall}>
        <div className={css.top}>
          <Headline className={css.headline} />
          {exercise && <ExerciseBadge />}
          <Clock />
          <Link href={`/incidents/${incident.id}`} className={css.leave} aria-label={t("command.leaveWall")}>
            <IconX />
          </Link>
        </div>
        <Figures className={css.figures} />
        <WallMap />
        <Briefs />
        <Effort />
      </div>
    </IncidentContext>
  );
}

const Clock = () => <time className={css.clock}>{useTimeFormat().minute(useNow())}</time>;

/** Nobody is there to move it, so it follows the areas. */
function WallMap() {
  const { incident } = useBoard();
  const maps = useRead("listMaps", {}, { retryEveryMs: 5000 });
  const scale = Math.max(1, useViewportSize().width / PLAIN_WIDTH_PX);
  const { t } = useTranslation();
  const atRisk = [
    ...new Set(useExposures().flatMap(({ incidentId, callSign }) => (incidentId === incident.id ? callSign : []))),
  ];
  const size = `${100 / scale}%`;
  return (
    <div className={css.map}>
      <div inert style={{ width: size, height: size, scale, transformOrigin: "0 0" }}>
        {maps.data ? (
          <BaseMap key={scale} maps={maps.data} magnification={scale} inPage>
            <Situation />
            <Camera
              focus={extentOf(
                incident,
                incident.areaHistory.map(({ id }) => id),
              )}
              marginPx={24}
            />
          </BaseMap>
        ) : (
          <Pending query={maps} />
        )}
      </div>
      {atRisk.length > 0 && (
        <b className={css.atRisk}>
          {t("hazmat.exposure.count", { count: atRisk.length })}: {atRisk.slice(0, 6).join(", ")}
        </b>
      )}
      <Wind className={css.wind} />
    </div>
  );
}
