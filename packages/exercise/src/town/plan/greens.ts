import { roundedRing } from "../geometry/curves.ts";
import { MAP_WIDTH_M } from "../geometry/mask.ts";
import { points } from "../geometry/point.ts";
import { bufferLine, type Ring } from "../geometry/ring.ts";
import type { Tags } from "../osm-xml.ts";
import { RAILWAY, RING_ROAD } from "./main-roads.ts";
import { aroundOldTown, DRAINAGE_CANALS, RIVER } from "./water.ts";

export type Green = {
  readonly outline: Ring;
  readonly tags: Tags;
  readonly layout: "pond" | "paths" | "pitches" | "plain";
};

function green(layout: Green["layout"], tags: Tags, outline: string): Green {
  return { layout, tags, outline: roundedRing(points(outline), 14) };
}

const park = (name: string, outline: string) => green("pond", { leisure: "park", name }, outline);
const wood = (name: string, outline: string) => green("paths", { landuse: "forest", name }, outline);
const sportsGround = (name: string, outline: string) => green("pitches", { landuse: "grass", name }, outline);

const lawn = (outline: Ring): Green => ({ layout: "plain", tags: { landuse: "grass" }, outline });

const RAMPARTS: Green = {
  layout: "plain",
  tags: { leisure: "park", name: "De Bolwerken" },
  outline: [
    ...[-19, 6, 30, 70, 90, 110, 150, 172, 196].map((bearingDeg) => aroundOldTown(bearingDeg, 524)),
    ...[208, 186, 150, 110, 90, 70, 30, -10, -37].map((bearingDeg) => aroundOldTown(bearingDeg, 370)),
  ],
};

function floodplain(westX: number, eastX: number): Green {
  const riverPart = RIVER.filter(({ x }) => x > westX && x < eastX);
  return lawn(bufferLine(riverPart, 150));
}

export const GREENS: readonly Green[] = [
  RAMPARTS,
  lawn(points("-1200,-1090 -1050,-960 -890,-1170 -560,-1280 85,-1280 80,-1345 -560,-1345 -870,-1305")),
  floodplain(-MAP_WIDTH_M, -880),
  floodplain(1330, MAP_WIDTH_M),
  ...RING_ROAD.map(({ line }) => lawn(bufferLine(line, 96))),
  lawn(
    bufferLine(
      RAILWAY.filter(({ x }) => x > -1650 && x < 1300),
      44,
    ),
  ),
  ...DRAINAGE_CANALS.map((line) => lawn(bufferLine(line, 40))),
  green("paths", { landuse: "cemetery", name: "Begraafplaats Rusthof" }, "-1960,340 -1700,290 -1690,560 -1950,580"),
  green("plain", { landuse: "allotments", name: "Volkstuinen Ons Genoegen" }, "1560,-20 1820,-60 1830,-330 1760,-280"),
  park("Wilhelminapark", "-900,-85 -665,-90 -652,55 -910,82"),
  park("Noorderpark", "-205,1090 200,1105 270,1345 -145,1352"),
  park("Zuiderpark", "-875,-270 -720,-275 -540,-340 -480,-540 -510,-732 -860,-645"),
  park("Sterrenpark", "420,1450 740,1435 720,1590 450,1610"),
  park("Oosterpark", "915,535 1230,320 1300,330 1545,740 1290,945 1245,945"),
  wood(
    "Oefense Bos",
    "-1540,-1420 -1260,-1170 -880,-1420 -490,-1440 -470,-1620 -690,-1650 -665,-1820 -1180,-1785 -1200,-1660 -1420,-1690 -1430,-1760 -1675,-1735",
  ),
  wood("Eendenkooi", "2620,-350 2850,-310 2830,-520 2750,-515 2730,-690 2600,-680"),
  green(
    "plain",
    { landuse: "forest", name: "Plasbos" },
    "-1500,1250 -1060,1430 -760,1445 -780,1700 -960,1685 -985,2035 -1560,2025 -1545,1830 -1400,1800 -1330,1600 -1420,1470 -1690,1440",
  ),
  sportsGround("Sportpark De Uiterwaard", "-1400,-800 -1240,-1040 -990,-840 -890,-560 -910,-280 -1070,-330"),
  sportsGround("Sportpark Oost", "1320,330 1760,210 1750,560 1560,720"),
];
