import { arc, rounded, roundedRing, smoothNoise } from "../geometry/curves.ts";
import { type Line, offset } from "../geometry/line.ts";
import { move, type Point, point, points, radians } from "../geometry/point.ts";
import { bufferLine, type Ring } from "../geometry/ring.ts";

export type Water = { readonly name?: string; readonly water: string; readonly outline: Ring };

export const RIVER_NAME = "Oefe";

export const RIVER = rounded(
  points(`-3000,-1150 -2750,-700 -2400,-560 -2050,-900 -1560,-660 -1180,-170 -680,-160 -300,-370 150,-370 520,-130
    850,150 1300,190 1750,20 2250,120 2400,680 2750,900 3000,780`),
);

const halfWidthM = (at: Point) => 38 + 9 * smoothNoise(at, 900);

/** A place given by its bearing and distance from the middle of the old town, whose walls are not quite round. */
export function aroundOldTown(bearingDeg: number, radiusM: number): Point {
  const bulge = 1 + 0.07 * Math.cos(radians(2 * bearingDeg - 30));
  return move(point("-100,-20"), radians(bearingDeg), radiusM * bulge);
}

const MOAT_RADIUS_M = 405;

function bastion(bearingDeg: number): Line {
  return [
    aroundOldTown(bearingDeg - 8, MOAT_RADIUS_M),
    aroundOldTown(bearingDeg - 9, MOAT_RADIUS_M + 42),
    aroundOldTown(bearingDeg, MOAT_RADIUS_M + 88),
    aroundOldTown(bearingDeg + 9, MOAT_RADIUS_M + 42),
    aroundOldTown(bearingDeg + 8, MOAT_RADIUS_M),
  ];
}

const MOAT = [
  aroundOldTown(-37, MOAT_RADIUS_M + 40),
  ...[-10, 30, 70, 110, 150, 186].flatMap(bastion),
  aroundOldTown(207, MOAT_RADIUS_M + 20),
];

export const OLD_CANAL = rounded(points("-290,-335 -262,-190 -290,-40 -230,130 -60,150 90,150 162,282"));

/** The crescents of the newest district are centred on this point. */
export const CRESCENT_CENTRE = point("560,1150");

/** The suburbs drain into these canals, which have grassy banks. */
export const DRAINAGE_CANALS: readonly Line[] = [
  ...[
    "-1080,-1020 -900,-1190 -560,-1295 40,-1290",
    "-1340,950 -1010,1095",
    "-640,800 -745,1035",
    "330,1060 215,745 520,700",
    "-1100,590 -1190,230",
    "-200,-830 -330,-900 -380,-1040 -540,-1030",
    "170,-850 300,-930 330,-1060 540,-1050",
    "800,-570 960,-800 1010,-1180",
  ].map((course) => rounded(points(course), 90)),
  arc(CRESCENT_CENTRE, 890, 42, 120, 24),
];

export const WATERS: readonly Water[] = [
  {
    name: RIVER_NAME,
    water: "river",
    outline: [...offset(RIVER, (at) => -halfWidthM(at)), ...offset(RIVER, halfWidthM).toReversed()],
  },
  { name: "Stadsgracht", water: "moat", outline: bufferLine(MOAT, 26) },
  { name: "Oude Gracht", water: "canal", outline: bufferLine(OLD_CANAL, 12) },
  { name: "Eerste Haven", water: "harbour", outline: points("850,110 920,140 1060,-280 985,-305") },
  { name: "Tweede Haven", water: "harbour", outline: points("1130,165 1215,170 1385,-370 1295,-400") },
  {
    name: "Zandplas",
    water: "lake",
    outline: roundedRing(
      points(
        "-2080,1420 -1820,1250 -1700,1430 -1420,1400 -1250,1560 -1340,1900 -1520,1700 -1680,1690 -1800,1830 -2020,1700",
      ),
    ),
  },
  ...DRAINAGE_CANALS.map((line) => ({ water: "canal", outline: bufferLine(line, 14) })),
];
