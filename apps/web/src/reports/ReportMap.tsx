import { areaKind, type Drawing, type LineString } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { useBoard } from "../command/board.ts";
import { extentOf } from "../command/map/extent.ts";
import { AreaMark, DrawingMark } from "../command/map/Palette.tsx";
import { Situation } from "../command/map/Situation.tsx";
import { Wind } from "../command/map/Wind.tsx";
import { useDrawings } from "../live/useDrawings.ts";
import { BaseMap } from "../map/BaseMap.tsx";
import { Camera } from "../map/Camera.tsx";
import { RouteLayer } from "../map/RouteLayer.tsx";
import { useLookups } from "../server/lookups.ts";
import { useRead } from "../server/useRead.ts";
import { Pending } from "../ui/Loaded.tsx";
import css from "./report.module.css";
import { Part } from "./Sheet.tsx";

/** Sharp enough for paper. */
const PRINT_RATIO = 2;

/** Looking back, it shows the drawings as they last were, and the ways that the teams drove in place of the teams. */
export function ReportMap({
  lookingBack,
}: {
  lookingBack?: { drawings: Drawing[]; drives: { geometry: LineString }[] };
}) {
  const { t } = useTranslation();
  const { label } = useLookups();
  const { incident } = useBoard();
  const maps = useRead("listMaps", {});
  const inForce = useDrawings().filter(({ incidentId }) => incidentId === incident.id);
  const { drawings = inForce, drives = [] } = lookingBack ?? {};
  const extent = extentOf(incident, [drives.length]);
  // Where there are areas, they are the story. Otherwise the drives are.
  const driven =
    Object.keys(incident.areas).length > 0
      ? []
      : drives.flatMap(({ geometry }) => geometry.coordinates.filter((_, index) => index % 10 === 0));
  return (
    <Part title={t("command.tabs.map")} whole>
      <div className={css.map}>
        {maps.data ? (
          <BaseMap maps={maps.data} magnification={PRINT_RATIO} inPage forPrint>
            <RouteLayer ahead={[]} behind={[]} others={drives} />
            <Situation finalDrawings={lookingBack?.drawings} />
            <Camera focus={{ ...extent, points: [...extent.points, ...driven] }} marginPx={36} />
          </BaseMap>
        ) : (
          <Pending query={maps} />
        )}
        {!lookingBack && <Wind className={css.wind} />}
      </div>
      <div className={css.key}>
        {areaKind.options
          .filter((kind) => kind in incident.areas)
          .map((kind) => (
            <span key={kind}>
              <AreaMark kind={kind} /> {t(`areas.kinds.${kind}`)}
            </span>
          ))}
        {[...new Set(drawings.map(({ type }) => type))].map((type) => (
          <span key={type}>
            <DrawingMark type={type} /> {label("drawing-types", type)}
          </span>
        ))}
        {drives.length > 0 && <span>{t("reports.drives")}</span>}
      </div>
    </Part>
  );
}
