import { MAX_TILE_ZOOM } from "@gripboard/contract";
import type { MapItem } from "@gripboard/formats";

type Shape = Extract<MapItem, { kind: "shape" }>;

const MIN_ZOOM_BY_CLASS: Record<string, number> = {
  motorway: 5,
  trunk: 6,
  primary: 8,
  secondary: 9,
  tertiary: 10,
  minor: 12,
  service: 13,
  track: 13,
  path: 14,
  rail: 9,
  tram: 13,
  river: 8,
  canal: 11,
  stream: 13,
};

const BUILDING_ZOOM = 13;
const TILE_PIXELS = 512;
const SMALLEST_AREA_PIXELS = 4;

/** The first zoom level at which a shape is worth drawing: a line by its class, an area by its size. */
export function minZoomOf({ layer, class: kind, geometry }: Shape): number {
  if (layer === "building") return BUILDING_ZOOM;
  if (geometry.type === "LineString") return MIN_ZOOM_BY_CLASS[kind ?? ""] ?? MAX_TILE_ZOOM;
  let west = 180;
  let south = 90;
  let east = -180;
  let north = -90;
  const rings = geometry.type === "Polygon" ? geometry.coordinates : geometry.coordinates.flat();
  for (const [lon = 0, lat = 0] of rings.flat()) {
    west = Math.min(west, lon);
    east = Math.max(east, lon);
    south = Math.min(south, lat);
    north = Math.max(north, lat);
  }
  const pixelsAtZoomZero = (Math.max(east - west, north - south) / 360) * TILE_PIXELS;
  const zoom = Math.ceil(Math.log2(SMALLEST_AREA_PIXELS / pixelsAtZoomZero));
  return Math.min(Math.max(zoom, 0), MAX_TILE_ZOOM);
}
