import { withAddresses } from "./addresses.ts";
import { type LinePart, splitAtBridges } from "./bridges.ts";
import { lengthM, offset, poseAt } from "./geometry/line.ts";
import type { Point } from "./geometry/point.ts";
import { centreOf } from "./geometry/ring.ts";
import type { Layout } from "./layout.ts";
import { area, type Feature, type Tags } from "./osm-xml.ts";
import { DISTRICTS } from "./plan/districts.ts";
import { GREENS } from "./plan/greens.ts";
import { MARKET_SQUARE, RAILWAY, RING_ROAD, RING_ROAD_NUMBER, STATION, WEAK_BRIDGE } from "./plan/main-roads.ts";
import { POLDERS } from "./plan/polders.ts";
import { RIVER, RIVER_NAME } from "./plan/water.ts";
import { RoadIndex } from "./road-index.ts";

const TRACK_OFFSETS_M = [-2.5, 2.5];
const UNDERPASS_HALF_WIDTH_M = 9;
/** A bridge longer than this crosses the river. Those over the moat are all shorter. */
const MIN_RIVER_BRIDGE_M = 55;
const POST_EVERY_M = 100;

/** Tags the town as an OpenStreetMap mapper would. */
export function featuresOf(layout: Layout, townName: string): Feature[] {
  return [
    { point: centreOf(MARKET_SQUARE), tags: { place: "town", name: townName } },
    ...DISTRICTS.map(({ label, place, name }) => ({ point: label, tags: { place, name } })),
    ...land(layout),
    ...water(layout),
    ...railway(layout),
    ...highways(layout),
    ...kilometrePosts(),
    ...withAddresses(layout.buildings, townName),
    ...layout.hydrants.map((point) => ({ point, tags: { emergency: "fire_hydrant" } })),
  ];
}

// Large areas come before small ones, for renderers that paint in the order of the file.
function land({ farmyards, lawns, pitches }: Layout): Feature[] {
  return [
    ...POLDERS.map(({ outline, name }) => area(outline, { landuse: "farmland", name })),
    ...DISTRICTS.map(({ outline, landuse }) => area(outline, { landuse })),
    ...GREENS.map(({ outline, tags }) => area(outline, tags)),
    ...farmyards.map((outline) => area(outline, { landuse: "farmyard" })),
    ...lawns.map((outline) => area(outline, { landuse: "grass" })),
    ...pitches.map((outline) => area(outline, { leisure: "pitch", sport: "soccer" })),
  ];
}

function water({ waters, ditches }: Layout): Feature[] {
  return [
    ...waters.map(({ outline, water, name }) => area(outline, { natural: "water", water, name })),
    { line: RIVER, tags: { waterway: "river", name: RIVER_NAME } },
    ...ditches.map((line) => ({ line, tags: { waterway: "ditch" } })),
  ];
}

function railway({ roads, waterMask }: Layout): Feature[] {
  const network = new RoadIndex(roads);
  const isObstacle = (point: Point) => waterMask.covers(point) || !!network.nearest(point, UNDERPASS_HALF_WIDTH_M);
  const tracks = TRACK_OFFSETS_M.flatMap((leftM) => splitAtBridges(offset(RAILWAY, leftM), isObstacle));
  return [
    { point: STATION.point, tags: { railway: "station", name: STATION.name } },
    ...tracks.map((part) => ({ line: part.line, tags: { railway: "rail", ...bridgeTags(part) } })),
  ];
}

function highways({ roads, waterMask }: Layout): Feature[] {
  return roads.flatMap((road) =>
    splitAtBridges(road.line, (point) => waterMask.covers(point)).map((part) => {
      const bridgeName = part.isBridge && lengthM(part.line) > MIN_RIVER_BRIDGE_M ? road.riverBridge : undefined;
      const tags = {
        highway: road.highway,
        name: bridgeName ?? road.name,
        ref: road.number,
        "bridge:name": bridgeName,
        maxweight: bridgeName === WEAK_BRIDGE.name ? String(WEAK_BRIDGE.maxWeightT) : undefined,
        oneway: road.oneway || road.roundabout ? "yes" : undefined,
        junction: road.roundabout ? "roundabout" : undefined,
        ...bridgeTags(part),
      };
      return { line: part.line, tags };
    }),
  );
}

function kilometrePosts(): Feature[] {
  const ring = RING_ROAD.flatMap(({ line }, index) => line.slice(index === 0 ? 0 : 1));
  return Array.from({ length: Math.floor(lengthM(ring) / POST_EVERY_M) }, (_, index) => {
    const alongM = (index + 1) * POST_EVERY_M;
    const tags = { highway: "milestone", ref: RING_ROAD_NUMBER, distance: (alongM / 1000).toFixed(1) };
    return { point: poseAt(ring, alongM).point, tags };
  });
}

function bridgeTags({ isBridge }: LinePart): Tags {
  return isBridge ? { bridge: "yes", layer: "1" } : {};
}
