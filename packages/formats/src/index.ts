export { parseCoordinates } from "./coordinates/parse-coordinates.ts";
export { FormatError } from "./format-error.ts";
export type { MapFile, MapItem } from "./osm/map-item.ts";
export { readMap } from "./osm/read-map.ts";
export { readOsmand } from "./trackers/osmand.ts";
export { readOwnTracks } from "./trackers/owntracks.ts";
export type { TrackerReport, TrackerRequest } from "./trackers/report.ts";
