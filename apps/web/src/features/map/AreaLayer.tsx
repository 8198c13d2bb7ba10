import { areaKind, type CountsAndAreas, type Outline } from "@gripboard/contract";
import { lighten } from "@mantine/core";
import { Layer, Source } from "@vis.gl/react-maplibre";
import type { Feature } from "geojson";
import { useTranslation } from "react-i18next";
import { AREA_STYLES } from "../../ui/symbols.ts";
import { usePalette } from "./BaseMap.tsx";
import { FIRST_LABEL_LAYER, Lines } from "./Lines.tsx";
import { OutlineLabels } from "./OutlineLabels.tsx";

type Props = {
  areas: CountsAndAreas["areas"];
  /** An earlier version of an area that the user has selected. */
  earlier?: Outline | null;
  /** Draws only thin outlines, so that the hazmat layers stay readable. */
  faint?: boolean;
};

/** An incident's areas, each named along its edge. */
export function AreaLayer({ areas, earlier, faint }: Props) {
  const { t } = useTranslation();
  const palette = usePalette();
  const features = areaKind.options.toReversed().flatMap((kind): Feature[] => {
    const geometry = areas[kind];
    const { colour, fill } = AREA_STYLES[kind];
    const properties = {
      kind,
      colour: lighten(colour, palette.lightenBy),
      ...(faint ? { fill: 0, name: "" } : { fill, name: t(`areas.kinds.${kind}`) }),
    };
    return geometry ? [{ type: "Feature", geometry, properties }] : [];
  });
  return (
    <>
      <Source id="areas" type="geojson" data={{ type: "FeatureCollection", features }}>
        <Layer
          id="area-fills"
          type="fill"
          beforeId={FIRST_LABEL_LAYER}
          paint={{ "fill-color": ["get", "colour"], "fill-opacity": ["get", "fill"] }}
        />
        {areaKind.options.map((kind) => (
          <Layer
            key={kind}
            id={`${kind}-edge`}
            type="line"
            beforeId={FIRST_LABEL_LAYER}
            filter={["==", ["get", "kind"], kind]}
            paint={{
              "line-color": ["get", "colour"],
              "line-width": faint ? 1 : 2.2,
              "line-dasharray": AREA_STYLES[kind].dashes,
            }}
          />
        ))}
        <OutlineLabels source="areas" />
      </Source>
      <Lines
        id="earlier-area"
        data={earlier ?? { type: "FeatureCollection", features: [] }}
        paints={[
          { "line-color": palette.halo, "line-width": 6 },
          { "line-color": palette.markerText, "line-width": 2.5 },
        ]}
      />
    </>
  );
}
