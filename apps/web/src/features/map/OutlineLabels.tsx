import { Layer } from "@vis.gl/react-maplibre";
import type { ExpressionSpecification } from "maplibre-gl";
import { usePalette } from "./BaseMap.tsx";
import { FONT, textPaint } from "./palette.ts";

type Props = {
  source: string;
  /** The text and the colour default to each feature's `name` and `colour` properties. */
  text?: string | ExpressionSpecification;
  colour?: string | ExpressionSpecification;
  /** Puts the text on the other side of the line, for an outline that often coincides with another. */
  beneath?: boolean;
};

/** Names the outlines of a source along their edges. */
export const OutlineLabels = ({ source, text = ["get", "name"], colour = ["get", "colour"], beneath }: Props) => (
  <Layer
    id={`${source}-names`}
    source={source}
    type="symbol"
    layout={{
      "symbol-placement": "line",
      "symbol-spacing": 400,
      "text-field": text,
      "text-font": FONT.bold,
      "text-size": 11,
      "text-offset": [0, beneath ? 0.9 : -0.8],
    }}
    paint={{ ...textPaint(usePalette()), "text-color": colour }}
  />
);
