import type { MapLayer } from "@gripboard/contract";
import type { RasterLayerSpecification, RasterSourceSpecification } from "maplibre-gl";

const TILE_PX = 256;

/**
 * Builds a tile URL for WMS 1.1.1, which every server supports. Other parameters in the configured URL, such as a key
 * or a style, are kept.
 */
function wmsTiles(address: string, layers: string): string {
  const url = new URL(address);
  const size = String(TILE_PX);
  const fixed = {
    service: "WMS",
    request: "GetMap",
    version: "1.1.1",
    layers,
    srs: "EPSG:3857",
    width: size,
    height: size,
  };
  const own = [...url.searchParams].filter(
    ([name]) => ![...Object.keys(fixed), "crs", "bbox"].includes(name.toLowerCase()),
  );
  const defaults = Object.entries({ styles: "", format: "image/png", transparent: "true" }).filter(
    ([name]) => !own.some(([its]) => its.toLowerCase() === name),
  );
  return `${url.origin}${url.pathname}?${new URLSearchParams([...own, ...defaults, ...Object.entries(fixed)])}&bbox={bbox-epsg-3857}`;
}

/** MapLibre renders attribution as HTML, so the administrator's text is escaped. */
const asHtml = (text: string) => Object.assign(document.createElement("span"), { textContent: text }).innerHTML;

export const extraSource = ({ url, wmsLayers, minZoom, maxZoom, credit }: MapLayer): RasterSourceSpecification => ({
  type: "raster",
  tiles: [wmsLayers ? wmsTiles(url, wmsLayers) : url],
  tileSize: TILE_PX,
  minzoom: minZoom,
  maxzoom: maxZoom,
  attribution: asHtml(credit ?? ""),
});

export const extraLayer = ({ id, opacity }: MapLayer): RasterLayerSpecification => ({
  id: `extra-${id}`,
  type: "raster",
  source: `extra-${id}`,
  paint: { "raster-opacity": opacity, "raster-fade-duration": 0 },
});
