import { points, radians } from "../geometry/point.ts";
import type { Ring } from "../geometry/ring.ts";

/** Each polder was drained on its own, so its ditches run their own way. */
export type Polder = { readonly name: string; readonly ditchHeading: number; readonly outline: Ring };

function polder(name: string, ditchDeg: number, outline: string): Polder {
  return { name, ditchHeading: radians(ditchDeg), outline: points(outline) };
}

export const POLDERS: readonly Polder[] = [
  polder(
    "Molenpolder",
    -4,
    "-3000,-950 -2780,-600 -2400,-500 -2050,-720 -1640,-580 -1690,-250 -1650,200 -1640,860 -3000,1230",
  ),
  polder(
    "Achterpolder",
    95,
    "-3000,1230 -1640,860 -1560,1110 -1050,1410 -150,1430 -110,1780 -420,2050 -480,2250 -3000,2250",
  ),
  polder(
    "Noordpolder",
    122,
    "-480,2250 -420,2050 -110,1780 -130,1430 40,1460 110,1895 420,2010 730,2005 990,1900 1200,1735 1400,1480 1200,1170 1320,1030 1900,1420 2500,1650 3000,2100 3000,2250",
  ),
  polder(
    "Oostpolder",
    32,
    "1340,1000 1810,620 1870,150 2170,240 2330,700 2750,960 3000,870 3000,2100 2500,1650 1900,1420",
  ),
  polder(
    "Griendpolder",
    84,
    "1890,-10 2290,90 2480,640 2760,800 3000,690 3000,-2250 2600,-2250 2250,-1900 2050,-1300 1680,-900 1910,-350",
  ),
  polder(
    "Veenpolder",
    98,
    "1650,-930 2050,-1300 2250,-1900 2600,-2250 -2200,-2250 -1720,-1850 -1680,-1750 -1400,-1600 -700,-1560 -490,-1410 600,-1410 1210,-1230",
  ),
  polder(
    "Tiendpolder",
    66,
    "-3000,-1330 -2690,-770 -2420,-700 -2060,-950 -1520,-770 -1280,-1100 -1600,-1420 -1720,-1850 -2200,-2250 -3000,-2250",
  ),
];
