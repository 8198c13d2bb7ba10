import { useTranslation } from "react-i18next";
import { useParams } from "wouter";
import { useExposures } from "../../features/hazmat/exposures.ts";
import { HeadlineCounts } from "../../features/incidents/HeadlineCounts.tsx";
import { IncidentHeadline } from "../../features/incidents/IncidentHeadline.tsx";
import { IncidentContext, useIncidentContext } from "../../features/incidents/incident-context.ts";
import { Camera } from "../../features/map/Camera.tsx";
import { oldestFirst, PhotoImage } from "../../features/photos/PhotoView.tsx";
import { extentOf, warnedAndExposed } from "../../features/situation/extent.ts";
import { IncidentLayers } from "../../features/situation/IncidentLayers.tsx";
import { Wind } from "../../features/situation/Wind.tsx";
import { useIncident } from "../../live/useIncident.ts";
import { useNow } from "../../live/useNow.ts";
import { nonBreaking } from "../../ui/format.ts";
import { LoadingOrError } from "../../ui/Loaded.tsx";
import { useTimeFormat } from "../../ui/time.tsx";
import { BriefingColumn, ResourceColumns } from "./Columns.tsx";
import { CommandColumn } from "./CommandColumn.tsx";
import { EnlargedMap, WallHeader } from "./frame.tsx";
import css from "./wall.module.css";

/** The wall display for one incident. It has no controls, and scales with the screen's width. */
export function Wall() {
  const { incident, query } = useIncident(Number(useParams<{ id: string }>().id));
  if (!incident) return <LoadingOrError query={query} />;
  return (
    <IncidentContext value={incident}>
      <div className={css.wall}>
        <WallHeader exitHref={`/incidents/${incident.id}`}>
          <IncidentHeadline className={css.headline} />
        </WallHeader>
        <HeadlineCounts className={css.figures} />
        <WallMap />
        <BriefingColumn />
        <CommandColumn />
        <ResourceColumns />
      </div>
    </IncidentContext>
  );
}

/** Nobody operates the wall display, so its map reframes whenever an area changes. */
function WallMap() {
  const { incident } = useIncidentContext();
  const { t } = useTranslation();
  const { compactTime } = useTimeFormat();
  const nowMs = useNow(60);
  const photo = oldestFirst(incident.photos).at(-1);
  const atRisk = [
    ...new Set(useExposures().flatMap(({ incidentId, callSign }) => (incidentId === incident.id ? callSign : []))),
  ];
  return (
    <div className={css.map}>
      <EnlargedMap>
        <IncidentLayers forWall />
        <Camera
          focus={extentOf(
            incident,
            [...incident.areaHistory, ...incident.plumeHistory, ...incident.alerts].map(({ id }) => id),
            warnedAndExposed(incident, nowMs),
          )}
          marginPx={72}
        />
      </EnlargedMap>
      {atRisk.length > 0 && (
        <b className={css.atRisk}>
          {t("hazmat.exposure.count", { count: atRisk.length })}: {atRisk.slice(0, 6).map(nonBreaking).join(", ")}
          {atRisk.length > 6 && ", …"}
        </b>
      )}
      {photo && (
        <figure className={css.photo}>
          <PhotoImage photo={photo} />
          <figcaption>
            <b>{compactTime(photo.observedAt)}</b> {photo.caption}
          </figcaption>
        </figure>
      )}
      <Wind className={css.wind} />
    </div>
  );
}
