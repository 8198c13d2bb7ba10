import { Layer } from "@vis.gl/react-maplibre";
import type { ExpressionSpecification } from "maplibre-gl";

/** The ring around whichever feature of a source is `selected`. `offset` is that of the marker that it goes round. */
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
