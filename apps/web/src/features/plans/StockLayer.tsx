import { type Id, itemsOfKind, type Plan } from "@gripboard/contract";
import { arcOf } from "@gripboard/hazmat";
import { lighten } from "@mantine/core";
import { Layer, Source, useMap } from "@vis.gl/react-maplibre";
import type { Feature } from "geojson";
import type { MapLayerMouseEvent } from "maplibre-gl";
import { useEffect } from "react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../server/lookups.ts";
import { STOCK_COLOUR } from "../../ui/symbols.ts";
import { usePalette } from "../map/BaseMap.tsx";
import { useMapChoices } from "../map/choices.ts";
import { FIRST_LABEL_LAYER } from "../map/Lines.tsx";
import { OutlineLabels } from "../map/OutlineLabels.tsx";
import { FONT, textPaint } from "../map/palette.ts";
import { SelectionRing } from "../map/SelectionRing.tsx";
import { usePlanText } from "./usePlanText.ts";

export const STOCKS = "stocks";
const CLUSTERS = "stock-clusters";

function circlesOf({ items }: Pick<Plan, "items">, largestOnly: boolean) {
  const all = itemsOfKind(items, "substance").flatMap(({ geometry, circles }) =>
    circles.map((circle) => ({ ...circle, centre: geometry.coordinates })),
  );
  return all.sort((a, b) => b.radiusM - a.radiusM).slice(0, largestOnly ? 1 : undefined);
}

function useZoomIntoClusters(): void {
  const map = useMap().current?.getMap();
  useEffect(() => {
    const zoomIn = ({ lngLat, target }: MapLayerMouseEvent) =>
      target.easeTo({ center: lngLat, zoom: target.getZoom() + 2 });
    return map?.on("click", CLUSTERS, zoomIn).unsubscribe;
  }, [map]);
}

/** Draws stored substances, clustered where they are close together, and their damage circles. */
export function StockLayer({ plans, selectedId }: { plans: Pick<Plan, "id" | "items">[]; selectedId?: Id }) {
  const { i18n } = useTranslation();
  const palette = usePalette();
  const { label } = useLookups();
  const { titleOf } = usePlanText();
  const largestOnly = useMapChoices((choices) => choices.largestCircles);
  useZoomIntoClusters();
  const colour = lighten(STOCK_COLOUR, palette.lightenBy);
  const circles = plans
    .flatMap((plan) => circlesOf(plan, largestOnly))
    .map(
      ({ centre, radiusM, kind }): Feature => ({
        type: "Feature",
        geometry: { type: "Polygon", coordinates: [arcOf(centre, radiusM, 0, 360)] },
        properties: { name: `${radiusM.toLocaleString(i18n.language)} m: ${label("damage-kinds", kind)}` },
      }),
    );
  const points = plans.flatMap(({ id: planId, items }) =>
    itemsOfKind(items, "substance").map(
      (item): Feature => ({
        type: "Feature",
        geometry: item.geometry,
        properties: { planId, itemId: item.id, name: titleOf(item), selected: item.id === selectedId },
      }),
    ),
  );
  const text = { "text-font": FONT.bold, "text-size": 11 };
  return (
    <>
      <Source id="damage-circles" type="geojson" data={{ type: "FeatureCollection", features: circles }}>
        <Layer
          id="damage-fills"
          type="fill"
          beforeId={FIRST_LABEL_LAYER}
          paint={{ "fill-color": colour, "fill-opacity": 0.06 }}
        />
        <Layer
          id="damage-edges"
          type="line"
          beforeId={FIRST_LABEL_LAYER}
          paint={{ "line-color": colour, "line-width": 1.4 }}
        />
        <OutlineLabels source="damage-circles" colour={colour} />
      </Source>
      <Source
        id={STOCKS}
        type="geojson"
        data={{ type: "FeatureCollection", features: points }}
        cluster
        clusterRadius={26}
        clusterMaxZoom={19}
        maxzoom={20}
      >
        <SelectionRing source={STOCKS} />
        <Layer
          id={STOCKS}
          type="symbol"
          filter={["!", ["has", "point_count"]]}
          layout={{
            ...text,
            "icon-image": `plot/plot:substance/${STOCK_COLOUR}`,
            "icon-allow-overlap": true,
            "text-field": ["step", ["zoom"], "", 15.5, ["get", "name"]],
            "text-variable-anchor": ["top", "bottom", "left", "right"],
            "text-radial-offset": 1.3,
            "text-optional": true,
          }}
          paint={textPaint(palette)}
        />
        <Layer
          id={CLUSTERS}
          type="symbol"
          filter={["has", "point_count"]}
          layout={{
            "icon-image": ["concat", "cluster/", ["get", "point_count_abbreviated"]],
            "icon-allow-overlap": true,
          }}
        />
      </Source>
    </>
  );
}
