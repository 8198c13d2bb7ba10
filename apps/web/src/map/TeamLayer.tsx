import type { Id } from "@gripboard/contract";
import { Layer, Source } from "@vis.gl/react-maplibre";
import type { ExpressionSpecification, SymbolLayerSpecification } from "maplibre-gl";
import { useTranslation } from "react-i18next";
import { useWorld } from "../live/store.ts";
import { useNow } from "../live/useNow.ts";
import { useLookups } from "../server/lookups.ts";
import { describeAge } from "../ui/format.ts";
import { usePalette } from "./BaseMap.tsx";
import { FONT, type Palette } from "./palette.ts";
import { teamFeatures } from "./team-features.ts";
import { useGlide } from "./useGlide.ts";

export const TEAM_LAYER = "teams";

const ROW_PX = 24;
const BESIDE_PX = 30;
const LABEL_PX = 16;
const TEXT_PX = 11;
const MAX_ROWS = 50;

/** A marker's place in its column, in units of `unitPx`. An expression can't build a pair, but can blend two. */
function offset(rightPx: number, unitPx: number): ExpressionSpecification {
  const column = (x: number): ExpressionSpecification => {
    const pair = (row: number): ExpressionSpecification => ["literal", [x / unitPx, (row * ROW_PX) / unitPx]];
    return ["interpolate", ["linear"], ["get", "row"], -MAX_ROWS, pair(-MAX_ROWS), MAX_ROWS, pair(MAX_ROWS)];
  };
  return ["case", ["get", "beside"], column(rightPx + BESIDE_PX), column(rightPx)];
}

const OPACITY: ExpressionSpecification = ["case", ["get", "stale"], 0.5, 1];

/** A team that is at work or selected always shows its call sign. The others give way where it is crowded. */
const labels = (palette: Palette, prominent: boolean): Omit<SymbolLayerSpecification, "id" | "source"> => ({
  type: "symbol",
  filter: ["==", ["any", ["get", "busy"], ["get", "selected"]], prominent],
  layout: {
    "text-field": ["get", "label"],
    "text-font": prominent ? FONT.bold : FONT.medium,
    "text-size": TEXT_PX,
    "text-anchor": "left",
    "text-max-width": 30,
    "text-padding": 0,
    "text-offset": offset(LABEL_PX, TEXT_PX),
    "text-allow-overlap": prominent,
  },
  paint: {
    "text-color": palette.markerText,
    "text-halo-color": palette.halo,
    "text-halo-width": 1.8,
    "text-opacity": OPACITY,
  },
});

export function TeamLayer({ selectedId }: { selectedId: Id | undefined }) {
  const { t } = useTranslation();
  const { serviceOfTeam } = useLookups();
  const palette = usePalette();
  const glided = useGlide();
  const teams = [...useWorld().team.values()].flatMap((team) => {
    const place = glided.get(team.id);
    return place ? [{ team, service: serviceOfTeam(team.type), ...place }] : [];
  });
  const features = teamFeatures(teams, {
    selectedId,
    nowMs: useNow(10),
    describeAge: (ageMs) => describeAge(ageMs, t),
  });

  return (
    <Source id="teams" type="geojson" data={{ type: "FeatureCollection", features }}>
      <Layer
        id="team-selection"
        type="symbol"
        filter={["get", "selected"]}
        layout={{
          "icon-image": "selection",
          "icon-offset": offset(0, 1),
          "icon-allow-overlap": true,
          "icon-ignore-placement": true,
        }}
      />
      <Layer
        id="team-headings"
        type="symbol"
        filter={["has", "headingDeg"]}
        layout={{
          "icon-image": ["concat", "heading/", ["get", "status"]],
          "icon-rotate": ["get", "headingDeg"],
          "icon-allow-overlap": true,
          "icon-ignore-placement": true,
        }}
      />
      <Layer
        id={TEAM_LAYER}
        type="symbol"
        layout={{
          "symbol-sort-key": ["case", ["get", "selected"], 2, ["get", "busy"], 1, 0],
          "icon-image": ["get", "image"],
          "icon-offset": offset(0, 1),
          "icon-allow-overlap": true,
          "icon-padding": 0,
        }}
        paint={{ "icon-opacity": OPACITY }}
      />
      <Layer id="idle-team-labels" {...labels(palette, false)} />
      <Layer id="busy-team-labels" {...labels(palette, true)} />
    </Source>
  );
}
