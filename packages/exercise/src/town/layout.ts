import type { Random } from "../random.ts";
import type { Building } from "./building.ts";
import { buildFarms, layOutDitches } from "./countryside.ts";
import type { Line } from "./geometry/line.ts";
import { Mask } from "./geometry/mask.ts";
import type { Point } from "./geometry/point.ts";
import { bufferLine, closed, type Ring } from "./geometry/ring.ts";
import { footpathsIn, pitchesIn, pondIn, reserveLawns } from "./greens.ts";
import { buildHouses } from "./houses.ts";
import { placeHydrants } from "./hydrants.ts";
import { withJunctions } from "./junctions.ts";
import { buildLandmark } from "./landmarks.ts";
import { layMainRoads } from "./main-roads.ts";
import { DISTRICTS } from "./plan/districts.ts";
import { GREENS, type Green } from "./plan/greens.ts";
import { LANDMARKS } from "./plan/landmarks.ts";
import { MARKET_SQUARE, RAILWAY } from "./plan/main-roads.ts";
import { POLDERS } from "./plan/polders.ts";
import { WATERS, type Water } from "./plan/water.ts";
import { ROAD_WIDTH_M, type Road } from "./road.ts";
import { RoadIndex } from "./road-index.ts";
import { growStreets } from "./streets.ts";

/** The generated parts of the town, as opposed to those that are drawn in `plan/`. */
export type Layout = {
  readonly waters: readonly Water[];
  readonly waterMask: Mask;
  readonly roads: readonly Road[];
  readonly buildings: readonly Building[];
  readonly pitches: readonly Ring[];
  readonly lawns: readonly Ring[];
  readonly farmyards: readonly Ring[];
  readonly ditches: readonly Line[];
  readonly hydrants: readonly Point[];
};

const RAILWAY_WIDTH_M = 30;
/** The centre line of a new street stays this far from whatever it must avoid. */
const STREET_MARGIN_M = 5;
const LANDMARK_MARGIN_M = 8;
/** The outermost houses may stand this far outside their district. */
const BACK_GARDEN_M = 26;

/** Lays the town out from large to small, so that each step takes the room that the earlier ones left. */
export function layOutTown(random: Random): Layout {
  const waterMask = new Mask();
  const occupied = new Mask();
  const closedToStreets = new Mask();
  const reserve = (outline: Ring, streetMarginM = STREET_MARGIN_M) => {
    occupied.cover(outline);
    closedToStreets.cover(outline, streetMarginM);
  };
  const reserveRoads = (roads: readonly Road[]) => {
    for (const { line, highway } of roads) occupied.coverLine(line, ROAD_WIDTH_M[highway]);
  };

  const ponds = greensWith("pond").map((park) => ({ water: "pond", outline: pondIn(park, random) }));
  const waters = [...WATERS, ...ponds];
  for (const { outline } of waters) {
    waterMask.cover(outline, 1);
    reserve(outline);
  }
  reserve(bufferLine(RAILWAY, RAILWAY_WIDTH_M));
  occupied.cover(MARKET_SQUARE);
  closedToStreets.cover(MARKET_SQUARE);

  const mainRoads = layMainRoads();
  reserveRoads(mainRoads);
  const landmarks = LANDMARKS.map((landmark) => buildLandmark(landmark, mainRoads, occupied));
  for (const { outline } of landmarks) closedToStreets.cover(outline, LANDMARK_MARGIN_M);
  const pitches = greensWith("pitches").flatMap((ground) => pitchesIn(ground, occupied));
  for (const { outline } of GREENS) reserve(outline, 0);

  const network = new RoadIndex(mainRoads);
  const streets = DISTRICTS.flatMap((district) => growStreets(district, network, closedToStreets, random));
  const footpaths = greensWith("pond", "paths").flatMap((green) => footpathsIn(green, network, random));
  reserveRoads([...streets, ...footpaths]);

  const lawns = reserveLawns(streets, occupied, random);
  const houses = DISTRICTS.flatMap((district) => buildHouses(district, network.roads, occupied, random));
  for (const { outline } of DISTRICTS) occupied.coverLine(closed(outline), 2 * BACK_GARDEN_M);
  const farms = buildFarms(mainRoads, occupied, random);

  return {
    waters,
    waterMask,
    roads: withJunctions([...network.roads, ...footpaths]),
    buildings: [...landmarks, ...houses, ...farms.map((farm) => farm.farmhouse)],
    pitches,
    lawns,
    farmyards: farms.map((farm) => farm.yard),
    ditches: POLDERS.flatMap((polder) => layOutDitches(polder, occupied, random)),
    hydrants: placeHydrants(network.roads, waterMask),
  };
}

function greensWith(...layouts: Green["layout"][]): Ring[] {
  return GREENS.filter(({ layout }) => layouts.includes(layout)).map(({ outline }) => outline);
}
