import { arc, rounded } from "../geometry/curves.ts";
import { type Line, lengthM, offset, slice } from "../geometry/line.ts";
import { point, points } from "../geometry/point.ts";
import { closed } from "../geometry/ring.ts";
import type { Highway, Road } from "../road.ts";
import { aroundOldTown, CRESCENT_CENTRE, OLD_CANAL, RIVER } from "./water.ts";

export const RAILWAY = rounded(points("-3000,1230 -1700,860 -600,720 500,660 1150,400 1560,-50 2250,-900 3000,-1500"));
export const STATION = { name: "Station Oefendam", point: point("-100,693") };

export const MARKET_SQUARE = points("-150,-50 -45,-58 -40,10 -142,22");

export const ROUNDABOUTS = {
  Westerplein: point("-1620,200"),
  Noorderplein: point("-150,1400"),
  Sterrenplein: point("1300,1000"),
  Havenplein: point("1650,-900"),
  Zuiderplein: point("100,-1380"),
  Bosplein: point("-1250,-1100"),
};

const MAX_BEND_CUT_M = 260;

function road(highway: Highway, name: string, course: string | Line, riverBridge?: string): Road {
  return {
    highway,
    name,
    line: typeof course === "string" ? rounded(points(course), MAX_BEND_CUT_M) : course,
    riverBridge,
  };
}

function alongRiver(leftM: number, westX: number, eastX: number): Line {
  return offset(RIVER, leftM).filter(({ x }) => x > westX && x < eastX);
}

function alongOldCanal(leftM: number): Line {
  const quay = offset(OLD_CANAL, leftM);
  return slice(quay, { fromM: 70, toM: lengthM(quay) - 45 });
}

function roundOldTown(radiusM: number, ...bearingsDeg: number[]): Line {
  return rounded(
    bearingsDeg.map((bearingDeg) => aroundOldTown(bearingDeg, radiusM)),
    50,
  );
}

export const RING_ROAD_NUMBER = "N112";

export const RING_ROAD = [
  road("trunk", "Noordelijke Randweg", "-1620,200 -1600,1080 -1050,1380 -150,1400"),
  road("trunk", "Nieuwe Randweg", "-150,1400 750,1380 1300,1000"),
  road("primary", "Oostelijke Randweg", "1300,1000 1800,600 1900,-350 1650,-900", "Oosterbrug"),
  road("primary", "Havenrandweg", "1650,-900 1200,-1200 600,-1380 100,-1380"),
  road("primary", "Zuidelijke Randweg", "100,-1380 -850,-1380 -1250,-1100"),
  road("trunk", "Westelijke Randweg", "-1250,-1100 -1450,-850 -1660,-300 -1620,200", "Westerbrug"),
].map((part) => ({ ...part, number: RING_ROAD_NUMBER }));

/** An ambulance may cross this bridge, and a pump has to go round. */
export const WEAK_BRIDGE = { name: "Veerbrug", maxWeightT: 10 };

const RADIALS = [
  road("secondary", "Westerweg", "-1620,200 -1250,190 -900,90 -465,52"),

  road("secondary", "Dokweg", "1650,-900 1250,-800 860,-560 730,-200 540,40 285,52", "Havenbrug"),
  road("secondary", "Zuiderweg", "100,-1380 130,-1050 -60,-720 -80,-308", "Stadsbrug"),
  road("secondary", "Thorbeckelaan", "-1250,-1100 -980,-880 -860,-560 -920,0 -980,700 -900,1380", "Veerbrug"),
  road("primary", "Provincialeweg", "-1620,200 -2250,330 -3000,240"),
  road("secondary", "Proefhuizerweg", "-150,1400 -110,1780 -420,2050 -480,2250"),
  road("trunk", "Rijksweg", "1300,1000 1900,1420 2500,1650 3000,2100"),
  road("secondary", "Zeeweg", "1650,-900 2050,-1300 2250,-1900 2600,-2250"),
  road("secondary", "Veenweg", "100,-1380 130,-1700 330,-1950 300,-2250"),
  road("tertiary", "Bosweg", "-1250,-1100 -1600,-1420 -1720,-1850 -2200,-2250"),
];

const ROUND_THE_MOAT = [
  road("secondary", "Oostsingel", roundOldTown(535, 6, 30, 70, 90)),
  road("secondary", "Westsingel", roundOldTown(535, 90, 110, 150, 172)),
  road("secondary", "Noorderweg", "-150,1400 -210,1120 -430,850 -370,420"),
  road("secondary", "Oosterweg", "1300,1000 950,820 540,730 290,370"),
];

const OLD_TOWN = [
  road("tertiary", "Oefekade", alongRiver(62, -480, 275)),
  road("residential", "Oostvest", roundOldTown(362, -34, -10, 30, 70, 90)),
  road("residential", "Westvest", roundOldTown(362, 90, 110, 150, 186, 204)),

  road("residential", "Markt", closed(MARKET_SQUARE)),
  road("residential", "Brugstraat", "-80,-308 -70,-190 -50,-130 -45,-58"),
  road("residential", "Hoogstraat", "-465,52 -380,40 -260,-5 -146,-12"),
  road("residential", "Voorstraat", "-42,-20 60,-10 190,45 285,52"),
  road("residential", "Langestraat", "-90,16 -70,120 -110,270 -100,495"),
  road("residential", "Oude Gracht", alongOldCanal(-12)),
  road("residential", "Lange Gracht", alongOldCanal(12)),
];

const COLLECTORS = [
  road("tertiary", "Stationsweg", "-970,660 -500,655 0,636 420,570"),
  road("tertiary", "Stationsstraat", "-100,495 -100,640"),
  road("tertiary", "Parklaan", "-975,1040 -600,1090 -250,1070 350,1100 640,990 760,780"),
  road("tertiary", "Europalaan", "-880,-650 -450,-760 -30,-780 400,-720 820,-450"),
  road("tertiary", "Ziekenhuislaan", "-1300,185 -1330,560 -1180,660 -970,660"),
  road("unclassified", "Oosterdijk", alongRiver(85, 530, 3000)),
  road("tertiary", "Concertlaan", "-1150,165 -1200,-20 -1440,-40 -1480,-230 -1400,-340"),
  road("residential", "Vogelsingel", "-965,800 -1300,850 -1480,900 -1470,1030 -1080,1260 -920,1280"),
  road("tertiary", "Oranjesingel", "410,540 700,400 950,380 1040,260"),
  road("tertiary", "Akkerdreef", "-600,-725 -760,-900 -660,-1140 -330,-1170 -200,-980 80,-1130"),
  road("tertiary", "Bomendreef", "125,-1130 400,-1230 760,-1080 720,-850 520,-650"),
  road("unclassified", "Havenweg", "800,-390 1120,-440 1330,-500 1520,-420 1400,-30"),
  road("unclassified", "Pierweg", "1200,-460 1030,70"),
  road("unclassified", "Industrieweg", "1060,-690 1090,-1000 1200,-1040 1420,-930 1440,-850 1400,-470"),
  road("tertiary", "Melkweg", [point("-130,1620"), ...arc(CRESCENT_CENTRE, 620, 122, 25, 20), point("1440,1100")]),
];

const COUNTRY_LANES = [
  road("unclassified", "Noorderdijk", alongRiver(85, -3000, -900)),
  road("residential", "Veerkade", [...alongRiver(70, -930, -690), ...points("-650,-85 -640,65")]),
  road("unclassified", "Zuiderdijk", alongRiver(-90, -3000, -70)),
  road("residential", "Werfkade", alongRiver(-75, -100, 690)),
  road("unclassified", "Achterweg", "-3000,1900 -2150,2020 -1200,2060 -330,1970"),
  road("unclassified", "Molenweg", "-2400,-520 -2330,320 -2250,1400 -2150,2020"),
  road("unclassified", "Kerkpad", "-2320,430 -2620,450"),
  road("unclassified", "Kerkhoflaan", "-1975,275 -1965,600 -2300,800"),
  road("unclassified", "Polderweg", "2050,1480 2330,1000 2400,700"),
  road("unclassified", "Middenweg", "-1700,-1750 -700,-1850 240,-1830 1300,-1780 2160,-1620"),
  road("unclassified", "Griendweg", "1880,-200 2500,-330 3000,-260"),
  road("unclassified", "Kooiweg", "2560,-320 2600,-900 2080,-1380"),
  road("unclassified", "Tiendweg", "-1620,-1500 -2400,-1400 -3000,-1560"),
];

/** The order matters, because a road that ends near an earlier one is joined to it. */
export const MAIN_ROADS: readonly Road[] = [
  ...RING_ROAD,
  ...RADIALS,
  ...ROUND_THE_MOAT,
  ...OLD_TOWN,
  ...COLLECTORS,
  ...COUNTRY_LANES,
];
