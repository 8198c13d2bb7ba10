import { Layer } from "@vis.gl/react-maplibre";
import type { ExpressionSpecification } from "maplibre-gl";

/**
 * Draws a ring around the source's `selected` feature. Pass the marker's own `offset`, so that the ring is centred on
 * it.
 */
export const SelectionRing = ({
  source,
  offset = ["literal", [0, 0]],
}: {
  source: string;
  offset?: ExpressionSpecification;
}) => (
  <Layer
    id={`${source}-selection`}
    source={source}
    type="symbol"
    filter={["all", ["==", ["get", "selected"], true], ["==", ["geometry-type"], "Point"]]}
    layout={{
      "icon-image": "selection",
      "icon-offset": offset,
      "icon-allow-overlap": true,
      "icon-ignore-placement": true,
    }}
  />
);
