import { floorOf, type Id, type NearPlace, type Plan, verticesOf } from "@gripboard/contract";
import { lighten } from "@mantine/core";
import { Layer, Source } from "@vis.gl/react-maplibre";
import type { Feature } from "geojson";
import type { ExpressionSpecification } from "maplibre-gl";
import { useTranslation } from "react-i18next";
import { joinDetails } from "../../ui/format.ts";
import { PLAN_COLOUR, WATER_COLOUR } from "../../ui/symbols.ts";
import { BadgeLayer } from "../map/BadgeLayer.tsx";
import { usePalette } from "../map/BaseMap.tsx";
import type { Focus } from "../map/Camera.tsx";
import { FIRST_LABEL_LAYER } from "../map/Lines.tsx";
import { FONT, textPaint } from "../map/palette.ts";
import { SelectionRing } from "../map/SelectionRing.tsx";
import { describeCapacity } from "./describe-capacity.ts";
import { STOCKS, StockLayer } from "./StockLayer.tsx";
import { usePlanText } from "./usePlanText.ts";

export const ITEM_LAYERS = [STOCKS, "plan-symbols", "plan-routes", "plan-edges", "terrain-edges"];

/**
 * Frames the whole site, or only the buildings when a floor is chosen. The location is listed twice, because the camera
 * doesn't zoom to a single point that is already in view.
 */
export function focusOn({ id, location, footprint, items }: Plan, floor: number | null): Focus {
  const built = items.filter(({ kind }) => kind === "floor" || kind === "building").map(({ geometry }) => geometry);
  const spots = items.filter(({ geometry }) => geometry.type === "Point").map(({ geometry }) => geometry);
  const shapes = floor === null ? [footprint ?? location, ...built, ...spots] : built;
  return { subject: `${id} ${floor === null}`, parts: [], points: [location, location, ...shapes].flatMap(verticesOf) };
}

type Props = { plan: Plan; floor: number | null; water?: NearPlace[]; selectedId?: Id };

/** Draws a plan. When no floor is chosen, it shows the items of all floors. */
export function PlanLayer({ plan, floor, water = [], selectedId }: Props) {
  const { i18n } = useTranslation();
  const palette = usePalette();
  const { styleOf, floorName } = usePlanText();
  // An imported plan may have floors but no building, and the floors are then drawn in its place.
  const hasBuilding = plan.items.some(({ kind }) => kind === "building");
  const items = plan.items.filter(
    (item) => [floor, null].includes(floorOf(item)) || (floor === null && (item.kind !== "floor" || !hasBuilding)),
  );
  const features = items.flatMap((item): Feature[] => {
    const { icon, colour } = styleOf(item);
    const { id: itemId, kind, geometry, label } = item;
    const symbol = item.kind === "symbol" && {
      image: `plot/${icon}/${colour}`,
      rotation: item.rotationDeg,
      colour: lighten(colour, palette.lightenBy),
    };
    const properties = {
      itemId,
      kind,
      name: joinDetails(label, floor === null && floorOf(item) && floorName(floorOf(item))),
      selected: itemId === selectedId,
      ...symbol,
    };
    return kind === "substance" ? [] : [{ type: "Feature", geometry, properties }];
  });
  const colour = lighten(PLAN_COLOUR, palette.lightenBy);
  const is = (...kinds: string[]): ExpressionSpecification => ["in", ["get", "kind"], ["literal", kinds]];
  const isSymbol = (type: string): ExpressionSpecification => ["all", is("symbol"), ["==", ["geometry-type"], type]];
  const width: ExpressionSpecification = ["case", ["get", "selected"], 5, 2];
  const under = { beforeId: FIRST_LABEL_LAYER };
  const sources = water.map(({ location, type, capacityLPerMin }) => ({
    location,
    opacity: 1,
    image: `plot/${type}/${WATER_COLOUR}`,
    label: describeCapacity(capacityLPerMin, i18n.language),
  }));
  return (
    <>
      <BadgeLayer id="water-sources" badges={sources} />
      <Source id="plan-point" type="geojson" data={plan.location}>
        <Layer
          id="plan-point"
          type="circle"
          paint={{
            "circle-color": colour,
            "circle-radius": 6,
            "circle-stroke-color": palette.halo,
            "circle-stroke-width": 2,
          }}
        />
      </Source>
      <Source id="plan" type="geojson" data={{ type: "FeatureCollection", features }}>
        <Layer
          {...under}
          id="plan-fills"
          type="fill"
          filter={is("terrain", "building", "floor")}
          paint={{
            "fill-color": colour,
            "fill-opacity": ["match", ["get", "kind"], "terrain", 0.04, "building", floor === null ? 0.2 : 0, 0.25],
          }}
        />
        <Layer
          {...under}
          id="terrain-edges"
          type="line"
          filter={is("terrain")}
          paint={{ "line-color": colour, "line-width": width, "line-dasharray": [3, 2] }}
        />
        <Layer
          {...under}
          id="plan-edges"
          type="line"
          filter={is("building", "floor")}
          paint={{ "line-color": colour, "line-width": width }}
        />
        <Layer
          {...under}
          id="plan-routes"
          type="line"
          filter={isSymbol("LineString")}
          paint={{ "line-color": ["get", "colour"], "line-width": ["+", width, 2] }}
        />
        <Layer
          id="plan-arrows"
          type="symbol"
          filter={isSymbol("LineString")}
          layout={{
            "symbol-placement": "line",
            "symbol-spacing": 70,
            "icon-image": ["concat", "arrow/", ["get", "colour"]],
            "icon-allow-overlap": true,
          }}
        />
        <SelectionRing source="plan" />
        <Layer
          id="plan-symbols"
          type="symbol"
          filter={isSymbol("Point")}
          layout={{
            "icon-image": ["get", "image"],
            "icon-rotate": ["get", "rotation"],
            "icon-allow-overlap": true,
            "text-field": ["get", "name"],
            "text-font": FONT.bold,
            "text-size": 11,
            "text-variable-anchor": ["top", "bottom", "left", "right"],
            "text-radial-offset": 1.3,
            "text-optional": true,
          }}
          paint={textPaint(palette)}
        />
      </Source>
      <StockLayer plans={[{ id: plan.id, items }]} selectedId={selectedId} />
    </>
  );
}
