import type { LonLat, ResponseOf } from "@gripboard/contract";
import { Layer, Source } from "@vis.gl/react-maplibre";
import { useTranslation } from "react-i18next";
import { BaseMap, usePalette } from "../../../features/map/BaseMap.tsx";
import { Camera } from "../../../features/map/Camera.tsx";
import { FONT } from "../../../features/map/palette.ts";
import { useRead } from "../../../server/useRead.ts";
import { Legend } from "../../../ui/Legend.tsx";
import { LoadingOrError } from "../../../ui/Loaded.tsx";
import css from "../styles/analysis.module.css";

type Cells = ResponseOf<"getResponseTimes">["cells"];

const COLOURS = { missed: "#c0262d", met: "#1d7a3e", unjudged: "#868e96" };

/**
 * The corners of the map's view. The outermost 1% of cells on each side is left out, so that stray positions don't zoom
 * the map out.
 */
function cornersOf(cells: Cells): LonLat[] {
  const sorted = (axis: 0 | 1) => cells.map(({ location }) => location.coordinates[axis]).sort((a, b) => a - b);
  const lons = sorted(0);
  const lats = sorted(1);
  const stray = Math.floor(cells.length / 100);
  return [stray, -1 - stray].map((index) => [lons.at(index) ?? 0, lats.at(index) ?? 0]);
}

export function NormMap({ cells }: { cells: Cells }) {
  const { t } = useTranslation();
  const { halo } = usePalette();
  const maps = useRead("listMaps", {});
  const features = cells.map(({ location, calls, judged, withinNorm }) => {
    const missed = judged - withinNorm;
    const colour = missed > 0 ? COLOURS.missed : judged > 0 ? COLOURS.met : COLOURS.unjudged;
    const radius = Math.min(18, missed > 0 ? 7 + 2 * Math.sqrt(missed) : 2.5 + 1.5 * Math.sqrt(calls));
    return { type: "Feature" as const, geometry: location, properties: { missed, colour, radius } };
  });
  const points = cornersOf(cells);
  return (
    <div className={css.map}>
      {maps.data ? (
        <BaseMap maps={maps.data}>
          <Source id="cells" type="geojson" data={{ type: "FeatureCollection", features }}>
            <Layer
              id="cells"
              type="circle"
              layout={{ "circle-sort-key": ["get", "missed"] }}
              paint={{
                "circle-color": ["get", "colour"],
                "circle-radius": ["get", "radius"],
                "circle-opacity": 0.85,
                "circle-stroke-color": halo,
                "circle-stroke-width": 1,
              }}
            />
            <Layer
              id="misses"
              type="symbol"
              filter={[">", ["get", "missed"], 0]}
              layout={{ "text-field": ["get", "missed"], "text-font": FONT.bold, "text-size": 11, "text-padding": 0 }}
              paint={{ "text-color": "#ffffff" }}
            />
          </Source>
          <Camera focus={cells.length > 0 ? { subject: points.join(), parts: [], points } : undefined} marginPx={48} />
        </BaseMap>
      ) : (
        <LoadingOrError query={maps} />
      )}
      <div className={css.note}>
        <Legend
          items={[
            { sign: "●", label: t("times.missedHere"), colour: COLOURS.missed },
            { sign: "●", label: t("times.withinNorm"), colour: COLOURS.met },
            { sign: "●", label: t("times.unjudged"), colour: COLOURS.unjudged },
          ]}
        />
      </div>
    </div>
  );
}
