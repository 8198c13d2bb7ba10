import { geometry, type Shape } from "@gripboard/contract";
import { useMap } from "@vis.gl/react-maplibre";
import { useEffect, useEffectEvent } from "react";
import { TerraDraw, TerraDrawLineStringMode, TerraDrawPointMode, TerraDrawPolygonMode } from "terra-draw";
import { TerraDrawMapLibreGLAdapter } from "terra-draw-maplibre-gl-adapter";

export type SketchMode = "point" | "linestring" | "polygon";

const RED = "#cf222e";

/** Lets the user draw one shape on the map, for as long as it is mounted. */
export function Sketch({ mode, onDrawn }: { mode: SketchMode; onDrawn(shape: Shape): void }) {
  const map = useMap().current?.getMap();
  const finish = useEffectEvent(onDrawn);

  useEffect(() => {
    if (!map) return;
    const draw = new TerraDraw({
      adapter: new TerraDrawMapLibreGLAdapter({ map }),
      modes: [
        new TerraDrawPointMode({ styles: { pointColor: RED } }),
        new TerraDrawLineStringMode({ pointerDistance: 12, styles: { lineStringColor: RED, closingPointColor: RED } }),
        new TerraDrawPolygonMode({
          pointerDistance: 12,
          styles: { fillColor: RED, outlineColor: RED, closingPointColor: RED },
        }),
      ],
    });
    draw.on("finish", (id) => {
      const { data } = geometry.safeParse(draw.getSnapshotFeature(id)?.geometry);
      if (data) finish(data);
    });
    draw.start();
    draw.setMode(mode);
    map.getCanvas().focus();
    return () => {
      // Its layers went with the style, if the map was removed or restyled meanwhile.
      if (map.style && map.getLayer("td-point")) draw.stop();
    };
  }, [map, mode]);

  return null;
}
