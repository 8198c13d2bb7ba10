export { parseCoordinates } from "./coordinates/parse-coordinates.ts";
export { FormatError } from "./format-error.ts";
export type { MapFile, MapItem } from "./osm/map-item.ts";
export { readMap } from "./osm/read-map.ts";
