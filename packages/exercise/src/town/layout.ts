import type { Random } from "../random.ts";
import type { Building } from "./building.ts";
import { buildFarms, digDitches } from "./countryside.ts";
import type { Line } from "./geometry/line.ts";
import { Mask } from "./geometry/mask.ts";
import type { Point } from "./geometry/point.ts";
import { closed, type Ring, ribbon } from "./geometry/ring.ts";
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

/** Everything that the plan leaves to be worked out. */
export type Layout = {
  readonly waters: readonly Water[];
  readonly wet: Mask;
  readonly roads: readonly Road[];
  readonly buildings: readonly Building[];
  readonly pitches: readonly Ring[];
  readonly lawns: readonly Ring[];
  readonly farmyards: readonly Ring[];
  readonly ditches: readonly Line[];
  readonly hydrants: readonly Point[];
};

const RAILWAY_WIDTH_M = 30;
/** From the middle of a new street to whatever it must avoid. */
const STREET_MARGIN_M = 5;
const LANDMARK_MARGIN_M = 8;
/** How far the last houses may stand out of their district. */
const BACK_GARDEN_M = 26;

/** Works from large to small, as a town is built: each step takes the room that the ones before it left. */
export function layOutTown(random: Random): Layout {
  const wet = new Mask();
  const taken = new Mask();
  const closedToStreets = new Mask();
  const reserve = (outline: Ring, streetMarginM = STREET_MARGIN_M) => {
    taken.cover(outline);
    closedToStreets.cover(outline, streetMarginM);
  };
  const pave = (roads: readonly Road[]) => {
    for (const { line, highway } of roads) taken.coverLine(line, ROAD_WIDTH_M[highway]);
  };

  const ponds = greensWith("pond").map((park) => ({ water: "pond", outline: pondIn(park, random) }));
  const waters = [...WATERS, ...ponds];
  for (const { outline } of waters) {
    wet.cover(outline, 1);
    reserve(outline);
  }
  reserve(ribbon(RAILWAY, RAILWAY_WIDTH_M));
  taken.cover(MARKET_SQUARE);
  closedToStreets.cover(MARKET_SQUARE);

  const mainRoads = layMainRoads();
  pave(mainRoads);
  const landmarks = LANDMARKS.map((landmark) => buildLandmark(landmark, mainRoads, taken));
  for (const { outline } of landmarks) closedToStreets.cover(outline, LANDMARK_MARGIN_M);
  const pitches = greensWith("pitches").flatMap((ground) => pitchesIn(ground, taken));
  for (const { outline } of GREENS) reserve(outline, 0);

  const network = new RoadIndex(mainRoads);
  const streets = DISTRICTS.flatMap((district) => growStreets(district, network, closedToStreets, random));
  const footpaths = greensWith("pond", "paths").flatMap((green) => footpathsIn(green, network, random));
  pave([...streets, ...footpaths]);

  const lawns = reserveLawns(streets, taken, random);
  const houses = DISTRICTS.flatMap((district) => buildHouses(district, network.roads, taken, random));
  for (const { outline } of DISTRICTS) taken.coverLine(closed(outline), 2 * BACK_GARDEN_M);
  const farms = buildFarms(mainRoads, taken, random);

  return {
    waters,
    wet,
    roads: withJunctions([...network.roads, ...footpaths]),
    buildings: [...landmarks, ...houses, ...farms.map((farm) => farm.farmhouse)],
    pitches,
    lawns,
    farmyards: farms.map((farm) => farm.yard),
    ditches: POLDERS.flatMap((polder) => digDitches(polder, taken, random)),
    hydrants: placeHydrants(network.roads, wet),
  };
}

function greensWith(...layouts: Green["layout"][]): Ring[] {
  return GREENS.filter(({ layout }) => layouts.includes(layout)).map(({ outline }) => outline);
}
