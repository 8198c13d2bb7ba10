import type { Id } from "@gripboard/contract";
import { assumedPositionOf } from "@gripboard/contract";
import { Layer, Source } from "@vis.gl/react-maplibre";
import type { FeatureCollection } from "geojson";
import type { ExpressionSpecification, SymbolLayerSpecification } from "maplibre-gl";
import { useDeferredValue, useMemo } from "react";
import { useTranslation } from "react-i18next";
import { useLive } from "../../live/store.ts";
import { useNow } from "../../live/useNow.ts";
import { useLookups } from "../../server/lookups.ts";
import { usePalette } from "./BaseMap.tsx";
import { FONT, textPaint } from "./palette.ts";
import { SelectionRing } from "./SelectionRing.tsx";
import { type TeamOnMap, teamFeatures } from "./team-features.ts";
import { useAnimatedPositions } from "./useAnimatedPositions.ts";

export const TEAM_LAYER = "teams";

const ROW_PX = 24;
const BESIDE_PX = 30;
const LABEL_PX = 16;
const TEXT_PX = 11;
const MAX_ROWS = 50;

/**
 * The offset of a marker in a column of teams, in units of `unitPx`. MapLibre expressions can't build an array, so this
 * interpolates between two literal ones.
 */
function offset(rightPx: number, unitPx: number): ExpressionSpecification {
  const column = (x: number): ExpressionSpecification => {
    const pair = (row: number): ExpressionSpecification => ["literal", [x / unitPx, (row * ROW_PX) / unitPx]];
    return ["interpolate", ["linear"], ["get", "row"], -MAX_ROWS, pair(-MAX_ROWS), MAX_ROWS, pair(MAX_ROWS)];
  };
  return ["case", ["get", "beside"], column(rightPx + BESIDE_PX), column(rightPx)];
}

const OPACITY: ExpressionSpecification = ["case", ["get", "stale"], 0.5, 1];

const IN_COLUMN: ExpressionSpecification = ["any", ["get", "beside"], ["!=", ["get", "row"], 0]];
const TO_THE_RIGHT = { "text-anchor": "left", "text-offset": offset(LABEL_PX, TEXT_PX) } as const;

/**
 * Call signs must not overlap. A lone team's label takes any free side, and the selected team's label is always shown.
 */
const LABELS: Record<string, Pick<SymbolLayerSpecification, "filter" | "layout">> = {
  lone: {
    filter: ["all", ["!", IN_COLUMN], ["!", ["get", "selected"]]],
    layout: { "text-variable-anchor": ["left", "right", "top", "bottom"], "text-radial-offset": LABEL_PX / TEXT_PX },
  },
  column: { filter: ["all", IN_COLUMN, ["!", ["get", "selected"]]], layout: TO_THE_RIGHT },
  selected: { filter: ["get", "selected"], layout: { ...TO_THE_RIGHT, "text-allow-overlap": true } },
};

export const TEAM_ICON_OFFSET = offset(0, 1);

/** The layer shows the teams of the chosen region, or those in `only`. Teams in `also` are shown wherever they are. */
type Props = { selectedId?: Id; only?: ReadonlySet<Id>; also?: Id[] };

export function TeamLayer({ selectedId, only, also = [] }: Props) {
  const { t, i18n } = useTranslation();
  const { serviceOfTeam } = useLookups();
  const palette = usePalette();
  // All timers on the screen redraw on the same tick, so this layer defers its redraw to keep that task short.
  const animated = useAnimatedPositions();
  const nowMs = useDeferredValue(useNow(10));
  const all = useLive(({ world }) => world.team);
  const local = useLive(({ local }) => local.team);
  const shown = only ?? local;
  const alsoShown = also.join();
  const data = useMemo((): FeatureCollection => {
    const others = new Set(alsoShown.split(",").map(Number));
    const teams: TeamOnMap[] = [];
    for (const team of all.values()) {
      if (!shown.has(team.id) && !others.has(team.id)) continue;
      const service = serviceOfTeam(team.type);
      const fix = animated.get(team.id);
      const assumed = assumedPositionOf(team, fix?.position, nowMs);
      if (assumed)
        teams.push({
          team,
          service,
          position: assumed,
          at: assumed.location.coordinates,
          headingDeg: null,
          isAssumed: true,
        });
      else if (fix) teams.push({ team, service, ...fix });
    }
    const features = teamFeatures(teams, { selectedId, nowMs, t, language: i18n.language });
    return { type: "FeatureCollection", features };
  }, [animated, all, shown, alsoShown, serviceOfTeam, selectedId, nowMs, t, i18n.language]);

  return (
    <Source id="teams" type="geojson" data={data}>
      <SelectionRing source="teams" offset={TEAM_ICON_OFFSET} />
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
          "icon-offset": TEAM_ICON_OFFSET,
          "icon-allow-overlap": true,
          "icon-ignore-placement": true,
        }}
        paint={{ "icon-opacity": OPACITY }}
      />
      {Object.entries(LABELS).map(([name, { filter, layout }]) => (
        <Layer
          key={name}
          id={`${name}-team-labels`}
          type="symbol"
          filter={filter}
          layout={{
            "symbol-sort-key": ["case", ["get", "busy"], 0, 1],
            "text-field": ["get", "label"],
            "text-font": FONT.bold,
            "text-size": TEXT_PX,
            "text-max-width": 30,
            "text-padding": 0,
            ...layout,
          }}
          paint={{
            ...textPaint(palette),
            "text-opacity": OPACITY,
          }}
        />
      ))}
    </Source>
  );
}
