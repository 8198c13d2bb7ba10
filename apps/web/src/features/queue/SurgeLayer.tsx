import type { Id } from "@gripboard/contract";
import { Layer, Source, useMap } from "@vis.gl/react-maplibre";
import type { MapLayerMouseEvent } from "maplibre-gl";
import { useEffect, useMemo } from "react";
import { useLookups } from "../../server/lookups.ts";
import { jobIcon, SURGE_COLOUR } from "../../ui/symbols.ts";
import { usePalette } from "../map/BaseMap.tsx";
import { FONT } from "../map/palette.ts";
import type { IncidentRow } from "./queue.ts";

export const SURGE_LAYERS = ["surge-jobs", "surge-clusters"];

const TICKED_COLOUR = "#f59f00";
const ZOOM_STEP = 2;

/** The routine jobs of surges. Those that lie close together are one marker with their number, which a click opens. */
export function SurgeLayer({ rows, tickedIds }: { rows: IncidentRow[]; tickedIds?: ReadonlySet<Id> }) {
  const { halo } = usePalette();
  const { serviceOfKind } = useLookups();
  const map = useMap().current;
  const features = useMemo(
    () =>
      rows.map(({ incident: { id, type, location }, action, stage }) => {
        const icon = action ? jobIcon(type, serviceOfKind(action.kind)) : "available";
        const image = `incident/${icon}/${SURGE_COLOUR}${stage === "waiting" ? "" : `/${halo}`}`;
        const properties = { incidentId: id, isJob: true, image, ticked: Number(tickedIds?.has(id) ?? false) };
        return { type: "Feature" as const, geometry: location, properties };
      }),
    [rows, tickedIds, halo, serviceOfKind],
  );
  useEffect(() => {
    const open = ({ lngLat }: MapLayerMouseEvent) => map?.easeTo({ center: lngLat, zoom: map.getZoom() + ZOOM_STEP });
    return map?.on("click", "surge-clusters", open).unsubscribe;
  }, [map]);

  return (
    <Source
      id="surge"
      type="geojson"
      data={{ type: "FeatureCollection", features }}
      cluster
      clusterRadius={34}
      clusterMaxZoom={15}
      clusterProperties={{ ticked: ["+", ["get", "ticked"]] }}
    >
      <Layer
        id="surge-ticked"
        type="circle"
        filter={[">", ["get", "ticked"], 0]}
        paint={{ "circle-radius": 20, "circle-color": TICKED_COLOUR, "circle-opacity": 0.85 }}
      />
      <Layer
        id="surge-clusters"
        type="symbol"
        filter={["has", "point_count"]}
        layout={{
          "icon-image": `incident/none/${SURGE_COLOUR}`,
          "icon-allow-overlap": true,
          "text-field": ["to-string", ["get", "point_count"]],
          "text-font": FONT.bold,
          "text-size": 12,
          "text-allow-overlap": true,
        }}
        paint={{ "text-color": "white" }}
      />
      <Layer
        id="surge-jobs"
        type="symbol"
        filter={["!", ["has", "point_count"]]}
        layout={{ "icon-image": ["get", "image"], "icon-size": 0.8, "icon-allow-overlap": true }}
      />
    </Source>
  );
}
