import { Layer, Source } from "@vis.gl/react-maplibre";
import type { GeoJSON } from "geojson";
import type { LineLayerSpecification } from "maplibre-gl";

/** Lines and areas go under this layer, so that names and markers stay readable. */
export const FIRST_LABEL_LAYER = "house-numbers";

type Props = { id: string; data: GeoJSON; paints: LineLayerSpecification["paint"][] };

/** Some lines, drawn once for each paint, the first at the bottom. */
export const Lines = ({ id, data, paints }: Props) => (
  <Source id={id} type="geojson" data={data}>
    {paints
      .map((paint, index) => ({ paint, name: `${id}-${index}` }))
      .map(({ paint, name }) => (
        <Layer
          key={name}
          id={name}
          type="line"
          beforeId={FIRST_LABEL_LAYER}
          layout={{ "line-cap": "round", "line-join": "round" }}
          paint={paint}
        />
      ))}
  </Source>
);
