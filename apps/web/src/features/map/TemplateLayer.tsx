import { pointAt, type Template } from "@gripboard/contract";
import { arcOf, destinationPoint, sectorNumbers, sectorOutline } from "@gripboard/hazmat";
import { Layer, Source } from "@vis.gl/react-maplibre";
import type { Feature, Geometry } from "geojson";
import { useMemo } from "react";
import { usePalette } from "./BaseMap.tsx";
import { FIRST_LABEL_LAYER } from "./Lines.tsx";
import { FONT, textPaint } from "./palette.ts";

export const SECTOR_NUMBERS = "sector-numbers";

function featuresOf({ location: { coordinates: centre }, sectorCount, ringsM, marked }: Template): Feature[] {
  const feature = (geometry: Geometry, properties: object): Feature => ({ type: "Feature", geometry, properties });
  const outerM = Math.max(...ringsM);
  // Sector numbers are drawn between the inner rings, because the outer ring is often off the screen.
  const numberM = ((ringsM.at(-2) ?? 0) + (ringsM.at(-3) ?? outerM)) / 2;
  return [
    ...ringsM.map((metres) =>
      feature({ type: "LineString", coordinates: arcOf(centre, metres, 0, 360) }, { name: `${metres} m` }),
    ),
    ...sectorNumbers(sectorCount).flatMap((sector) => {
      const filled = marked.includes(sector);
      const spot = destinationPoint(centre, { metres: numberM, bearingDeg: ((sector - 0.5) * 360) / sectorCount });
      return [
        feature(sectorOutline(centre, outerM, sectorCount, sector), { filled }),
        feature(pointAt(spot), { sector, image: `sector/${sector}/${filled || ""}` }),
      ];
    }),
  ];
}

export function TemplateLayer({ template }: { template: Template | undefined }) {
  const palette = usePalette();
  const data = useMemo(
    () => ({ type: "FeatureCollection" as const, features: template ? featuresOf(template) : [] }),
    [template],
  );
  return (
    <Source id="template" type="geojson" data={data}>
      <Layer
        id="marked-sectors"
        type="fill"
        beforeId={FIRST_LABEL_LAYER}
        filter={["==", ["get", "filled"], true]}
        paint={{ "fill-color": palette.route, "fill-opacity": 0.1 }}
      />
      <Layer
        id="template-lines"
        type="line"
        beforeId={FIRST_LABEL_LAYER}
        paint={{ "line-color": palette.route, "line-width": 1, "line-opacity": 0.55 }}
      />
      <Layer
        id="ring-names"
        type="symbol"
        filter={["has", "name"]}
        layout={{
          "symbol-placement": "line-center",
          "text-field": ["get", "name"],
          "text-font": FONT.medium,
          "text-size": 10,
        }}
        paint={{ ...textPaint(palette), "text-color": palette.route }}
      />
      <Layer
        id={SECTOR_NUMBERS}
        type="symbol"
        filter={["has", "sector"]}
        layout={{ "icon-image": ["get", "image"], "icon-allow-overlap": true }}
      />
    </Source>
  );
}
