import { Layer } from "@vis.gl/react-maplibre";
import { TEAM_ICON_OFFSET } from "../map/TeamLayer.tsx";

/** MapLibre places the top layer first, so a label knows nothing of the icons below it. These unseen copies keep it off them. */
export const LabelGuards = () =>
  ["drawings", "centres", "teams"].map((source) => (
    <Layer
      key={source}
      id={`${source}-guards`}
      source={source}
      type="symbol"
      filter={["==", ["geometry-type"], "Point"]}
      layout={{
        "icon-image": ["get", "image"],
        "icon-allow-overlap": true,
        "icon-padding": -4,
        ...(source === "teams" && { "icon-offset": TEAM_ICON_OFFSET }),
      }}
      paint={{ "icon-opacity": 0 }}
    />
  ));
