import { areaKind, currentPlumes, type Drawing, type LineString } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { LEVELS, levelName, thresholdOf } from "../../features/hazmat/readings.ts";
import { useIncidentContext } from "../../features/incidents/incident-context.ts";
import { BaseMap } from "../../features/map/BaseMap.tsx";
import { Camera } from "../../features/map/Camera.tsx";
import { AreaBadge, DrawingBadge } from "../../features/map/legend-badges.tsx";
import { RouteLayer } from "../../features/map/RouteLayer.tsx";
import { MapAwaited, MapProgress, useMapIsDrawing } from "../../features/print/MapProgress.tsx";
import css from "../../features/print/print.module.css";
import { extentOf, warnedAndExposed } from "../../features/situation/extent.ts";
import { IncidentLayers } from "../../features/situation/IncidentLayers.tsx";
import { Wind } from "../../features/situation/Wind.tsx";
import { useDrawings } from "../../live/useDrawings.ts";
import { useNow } from "../../live/useNow.ts";
import { useLookups } from "../../server/lookups.ts";
import { useRead } from "../../server/useRead.ts";
import { ReadingBadge } from "../../ui/badges.tsx";
import { LoadingOrError } from "../../ui/Loaded.tsx";
import { READING_STYLES } from "../../ui/symbols.ts";
import { ReportSection } from "./ReportSheet.tsx";

/** The map is drawn at this multiple of the screen's resolution, so that it prints sharply. */
const PRINT_RATIO = 2;

/**
 * The map of a report. The after-action report shows the final drawings, and the routes driven instead of the teams.
 */
export function ReportMap({
  afterAction,
}: {
  afterAction?: { drawings: Drawing[]; drives: { geometry: LineString }[] };
}) {
  const { t } = useTranslation();
  const { label } = useLookups();
  const { incident } = useIncidentContext();
  const isDrawing = useMapIsDrawing();
  const maps = useRead("listMaps", {});
  const inForce = useDrawings().filter(({ incidentId }) => incidentId === incident.id);
  const { drawings = inForce, drives = [] } = afterAction ?? {};
  const contours = currentPlumes(incident.plumeHistory).flatMap((plume) => plume.contours);
  const extent = extentOf(incident, [drives.length], warnedAndExposed(incident, useNow(60)));
  // The map frames the incident's areas if it has any, and otherwise the routes driven.
  const driven =
    Object.keys(incident.areas).length > 0
      ? []
      : drives.flatMap(({ geometry }) => geometry.coordinates.filter((_, index) => index % 10 === 0));
  return (
    <ReportSection title={t("command.tabs.map")} keepTogether>
      <div className={css.map}>
        {!maps.error && <MapAwaited />}
        {maps.data ? (
          <BaseMap maps={maps.data} magnification={PRINT_RATIO} inPage forPrint>
            <RouteLayer ahead={[]} behind={[]} others={drives} />
            <IncidentLayers finalDrawings={afterAction?.drawings} />
            <Camera focus={{ ...extent, points: [...extent.points, ...driven] }} marginPx={36} />
            <MapProgress />
          </BaseMap>
        ) : (
          <LoadingOrError query={maps} />
        )}
        {!afterAction && <Wind className={css.wind} />}
      </div>
      <div className={css.key}>
        {isDrawing && <b>{t("reports.mapLoading")}</b>}
        {areaKind.options
          .filter((kind) => kind in incident.areas)
          .map((kind) => (
            <span key={kind}>
              <AreaBadge kind={kind} /> {t(`areas.kinds.${kind}`)}
            </span>
          ))}
        {LEVELS.filter((level) => contours.some((contour) => contour.level === level)).map((level) => (
          <span key={level}>
            <ReadingBadge appearance={READING_STYLES[thresholdOf(level)]} label={String(level)} /> {levelName(level, t)}
          </span>
        ))}
        {[...new Set(drawings.map(({ type }) => type))].map((type) => (
          <span key={type}>
            <DrawingBadge type={type} /> {label("drawing-types", type)}
          </span>
        ))}
        {drives.length > 0 && <span>{t("reports.drives")}</span>}
      </div>
    </ReportSection>
  );
}
