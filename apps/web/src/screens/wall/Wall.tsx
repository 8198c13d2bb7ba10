import { useTranslation } from "react-i18next";
import { useParams } from "wouter";
import { useExposures } from "../../features/hazmat/exposures.ts";
import { IncidentContext, useBoard } from "../../features/incidents/board.ts";
import { Figures } from "../../features/incidents/Figures.tsx";
import { Headline } from "../../features/incidents/Headline.tsx";
import { Camera } from "../../features/map/Camera.tsx";
import { extentOf } from "../../features/situation/extent.ts";
import { Situation } from "../../features/situation/Situation.tsx";
import { Wind } from "../../features/situation/Wind.tsx";
import { useIncident } from "../../live/useIncident.ts";
import { unbroken } from "../../ui/format.ts";
import { Pending } from "../../ui/Loaded.tsx";
import { Briefs, Effort } from "./Columns.tsx";
import { EnlargedMap, Top } from "./frame.tsx";
import css from "./wall.module.css";

/** The wall display for one incident. It has no controls, and scales with the screen's width. */
export function Wall() {
  const { incident, query } = useIncident(Number(useParams<{ id: string }>().id));
  if (!incident) return <Pending query={query} />;
  return (
    <IncidentContext value={incident}>
      <div className={css.wall}>
        <Top wayOut={`/incidents/${incident.id}`}>
          <Headline className={css.headline} />
        </Top>
        <Figures className={css.figures} />
        <WallMap />
        <Briefs />
        <Effort />
      </div>
    </IncidentContext>
  );
}

/** Nobody operates the wall display, so its map reframes whenever an area changes. */
function WallMap() {
  const { incident } = useBoard();
  const { t } = useTranslation();
  const atRisk = [
    ...new Set(useExposures().flatMap(({ incidentId, callSign }) => (incidentId === incident.id ? callSign : []))),
  ];
  return (
    <div className={css.map}>
      <EnlargedMap>
        <Situation />
        <Camera
          focus={extentOf(
            incident,
            incident.areaHistory.map(({ id }) => id),
          )}
          marginPx={24}
        />
      </EnlargedMap>
      {atRisk.length > 0 && (
        <b className={css.atRisk}>
          {t("hazmat.exposure.count", { count: atRisk.length })}: {atRisk.slice(0, 6).map(unbroken).join(", ")}
        </b>
      )}
      <Wind className={css.wind} />
    </div>
  );
}
