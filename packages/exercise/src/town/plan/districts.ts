import { type Point, point, points } from "../geometry/point.ts";
import { contains, type Ring } from "../geometry/ring.ts";
import {
  BLOCKS,
  COTTAGES,
  DETACHED,
  FLATS,
  type HouseType,
  SHEDS,
  STAGGERED,
  TERRACES,
  TOWN_HOUSES,
} from "./housing.ts";

import * as themes from "./street-names.ts";
import * as patterns from "./street-patterns.ts";
import { aroundOldTown, CRESCENT_CENTRE } from "./water.ts";

export type District = {
  readonly name: string;
  readonly place: "suburb" | "hamlet";
  readonly landuse: "residential" | "industrial";
  readonly postcode: number;
  readonly label: Point;
  readonly outline: Ring;
  readonly pattern: patterns.StreetPattern;
  readonly names: themes.NameTheme;
  /** Each side of a street picks one of these at random, so a type that is listed twice is twice as common. */
  readonly housing: readonly HouseType[];
};

const SUBURB = { place: "suburb", landuse: "residential" } as const;

const outsideMoat = (...bearingsDeg: number[]) => bearingsDeg.map((bearingDeg) => aroundOldTown(bearingDeg, 515));

const OLD_TOWN: District = {
  ...SUBURB,
  name: "Binnenstad",
  postcode: 9901,
  label: point("-160,130"),
  outline: [
    ...[-36, -10, 30, 70, 110, 150, 186, 205].map((bearingDeg) => aroundOldTown(bearingDeg, 378)),
    ...points("-260,-312 -60,-325 100,-310"),
  ],
  pattern: patterns.MEDIEVAL,
  names: themes.TRADES,
  housing: [TOWN_HOUSES],
};

export const DISTRICTS: readonly District[] = [
  OLD_TOWN,
  {
    ...SUBURB,
    name: "Oranjebuurt",
    postcode: 9902,
    label: point("-740,400"),
    outline: [...outsideMoat(90, 110, 150, 172, 190), ...points("-915,-95 -985,730 -600,690 -100,660")],
    pattern: patterns.preWar(8),
    names: themes.HOUSE_OF_ORANGE,
    housing: [BLOCKS],
  },
  {
    ...SUBURB,
    name: "Schildersbuurt",
    postcode: 9903,
    label: point("640,340"),
    outline: [...outsideMoat(0, 30, 70, 90), ...points("-100,660 450,615 850,490 1160,270 860,180 540,-20")],
    pattern: patterns.preWar(-32),
    names: themes.PAINTERS,
    housing: [BLOCKS],
  },
  {
    ...SUBURB,
    name: "Overoefe",
    postcode: 9904,
    label: point("220,-580"),
    outline: points(
      "-880,-240 -680,-240 -300,-420 150,-410 560,-170 680,-110 825,-455 400,-720 -30,-790 -450,-770 -885,-660",
    ),
    pattern: patterns.preWar(14),
    names: themes.WRITERS,
    housing: [BLOCKS, TERRACES, TERRACES, FLATS],
  },
  {
    ...SUBURB,
    name: "Muziekwijk",
    postcode: 9911,
    label: point("-1200,40"),
    outline: points("-915,-95 -1150,-130 -1470,-450 -1520,-440 -1580,-250 -1575,200 -1560,810 -985,730"),
    pattern: patterns.postWar(-14),
    names: themes.COMPOSERS,
    housing: [TERRACES, TERRACES, FLATS],
  },
  {
    ...SUBURB,
    name: "Vogelwijk",
    postcode: 9912,
    label: point("-760,1180"),
    outline: points("-1540,890 -1000,800 -410,745 -400,880 -210,1120 -170,1345 -1030,1315 -1450,1090"),
    pattern: patterns.postWar(24),
    names: themes.BIRDS,
    housing: [TERRACES, TERRACES, TERRACES, FLATS],
  },
  {
    ...SUBURB,
    name: "Bloemenbuurt",
    postcode: 9913,
    label: point("330,930"),
    outline: points("-410,745 450,685 900,545 1240,960 740,1300 -170,1345 -210,1120 -400,880"),
    pattern: patterns.postWar(-20),
    names: themes.FLOWERS,
    housing: [TERRACES, TERRACES, FLATS, DETACHED],
  },
  {
    ...SUBURB,
    name: "De Akkers",
    postcode: 9921,
    label: point("-460,-980"),
    outline: points("-885,-660 -450,-770 -30,-790 125,-1060 95,-1270 -560,-1275 -890,-1160 -1040,-950"),
    pattern: patterns.CAULIFLOWER,
    names: themes.CROPS,
    housing: [STAGGERED, STAGGERED, STAGGERED, DETACHED],
  },
  {
    ...SUBURB,
    name: "De Horsten",
    postcode: 9922,
    label: point("430,-980"),
    outline: points("-30,-790 400,-730 760,-500 930,-760 990,-1190 580,-1320 95,-1325 125,-1060"),
    pattern: patterns.CAULIFLOWER,
    names: themes.TREES,
    housing: [STAGGERED, STAGGERED, DETACHED],
  },
  {
    ...SUBURB,
    name: "Sterrenwijk",
    postcode: 9931,
    label: point("640,1660"),
    outline: points("40,1460 760,1430 1200,1170 1400,1480 1200,1735 990,1900 730,2005 420,2010 110,1895"),
    pattern: patterns.crescentsAround(CRESCENT_CENTRE),
    names: themes.SKY,
    housing: [TERRACES, TERRACES, DETACHED, FLATS],
  },
  {
    name: "Oefehaven",
    place: "suburb",
    landuse: "industrial",
    postcode: 9941,
    label: point("1250,-640"),
    outline: points("680,-110 860,90 1330,130 1540,-90 1810,-440 1620,-860 1200,-1130 1040,-1190 985,-790 835,-560"),
    pattern: patterns.industrial(18),
    names: themes.SHIPPING,
    housing: [SHEDS],
  },
  {
    name: "Proefhuizen",
    place: "hamlet",
    landuse: "residential",
    postcode: 9951,
    label: point("-2300,400"),
    outline: points(
      "-2400,120 -2410,-60 -2310,-70 -2280,250 -2160,270 -2170,380 -2260,400 -2240,740 -2350,750 -2380,470 -2620,500 -2630,390 -2420,370",
    ),
    pattern: { steer: ({ heading }) => heading, rules: [] },
    names: themes.CROPS,
    housing: [COTTAGES],
  },
];

export function districtAt(place: Point): District | undefined {
  return DISTRICTS.find(({ outline }) => contains(outline, place));
}
