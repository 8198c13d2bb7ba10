import { type IncidentSection, isRunning } from "@gripboard/contract";
import { Layer, Source } from "@vis.gl/react-maplibre";
import { usePalette } from "../map/BaseMap.tsx";
import { OutlineLabels } from "../map/OutlineLabels.tsx";

export function SectionLayer({ sections }: { sections: IncidentSection[] }) {
  const colour = usePalette().text;
  const features = sections
    .filter(isRunning)
    .flatMap(({ name, geometry }) => (geometry ? { type: "Feature" as const, geometry, properties: { name } } : []));
  return (
    <Source id="sections" type="geojson" data={{ type: "FeatureCollection", features }}>
      <Layer
        id="section-edges"
        type="line"
        paint={{ "line-color": colour, "line-width": 2.5, "line-dasharray": [5, 2, 1, 2] }}
      />
      <OutlineLabels source="sections" colour={colour} />
    </Source>
  );
}
