import type { LonLat, Stability } from "@gripboard/contract";
import { DAY_MS } from "@gripboard/temporal";
import { RADIANS_PER_DEGREE } from "./bearings.ts";

/**
 * The sun's elevation by the usual low-precision formulas, with days counted from the J2000 epoch. It is right to
 * within a degree, which is enough to choose a stability class.
 */
function sunElevationDeg([lon, lat]: LonLat, atMs: number): number {
  const days = (atMs - Date.UTC(2000, 0, 1, 12)) / DAY_MS;
  const meanAnomaly = (357.529 + 0.98560028 * days) * RADIANS_PER_DEGREE;
  const eclipticLongitude = (280.459 + 0.98564736 * days + 1.915 * Math.sin(meanAnomaly)) * RADIANS_PER_DEGREE;
  const obliquity = 23.439 * RADIANS_PER_DEGREE;
  const declination = Math.asin(Math.sin(obliquity) * Math.sin(eclipticLongitude));
  const rightAscension = Math.atan2(Math.cos(obliquity) * Math.sin(eclipticLongitude), Math.cos(eclipticLongitude));
  const hourAngle = (280.46062 + 360.98564737 * days + lon) * RADIANS_PER_DEGREE - rightAscension;
  return (
    Math.asin(
      Math.sin(lat * RADIANS_PER_DEGREE) * Math.sin(declination) +
        Math.cos(lat * RADIANS_PER_DEGREE) * Math.cos(declination) * Math.cos(hourAngle),
    ) / RADIANS_PER_DEGREE
  );
}

/**
 * Pasquill's table of stability classes by wind speed. Its columns are strong, moderate and slight sun, a cloudy night
 * and a clear night. Where the table gives two classes, this has the more stable one.
 */
const PASQUILL: [underMPerS: number, classes: Stability[]][] = [
  [2, ["A", "B", "B", "E", "F"]],
  [3, ["B", "B", "C", "E", "F"]],
  [5, ["B", "C", "C", "D", "E"]],
  [6, ["C", "D", "D", "D", "D"]],
  [Number.POSITIVE_INFINITY, ["C", "D", "D", "D", "D"]],
];

const COLUMN = { strongSun: 0, moderateSun: 1, slightSun: 2, cloudyNight: 3, clearNight: 4 };

/** The sun's elevation decides between the columns of the table. */
const STRONG_SUN_ABOVE_DEG = 60;
const MODERATE_SUN_ABOVE_DEG = 35;
const NIGHT_BELOW_DEG = 5;

/** Cloud cover is in oktas, which are eighths of the sky. */
const OVERCAST_OKTAS = 8;
const CLOUDY_DAY_OKTAS = 5;
const CLOUDY_NIGHT_OKTAS = 4;

/** A cloudy sky weakens the sun by one column. */
function dayColumn(elevationDeg: number, oktas: number): number {
  const isCloudy = oktas >= CLOUDY_DAY_OKTAS;
  if (elevationDeg > STRONG_SUN_ABOVE_DEG) return isCloudy ? COLUMN.moderateSun : COLUMN.strongSun;
  return elevationDeg > MODERATE_SUN_ABOVE_DEG && !isCloudy ? COLUMN.moderateSun : COLUMN.slightSun;
}

const nightColumn = (oktas: number) => (oktas >= CLOUDY_NIGHT_OKTAS ? COLUMN.cloudyNight : COLUMN.clearNight);

/**
 * Proposes the Pasquill class. Unknown cloud cover is assumed to be the kind that carries a gas furthest: overcast by
 * day, and clear by night.
 */
export function proposeStability(
  windMPerS: number,
  cloudOktas: number | null,
  position: LonLat,
  atMs: number,
): Stability {
  const elevationDeg = sunElevationDeg(position, atMs);
  const isNight = elevationDeg < NIGHT_BELOW_DEG;
  const oktas = cloudOktas ?? (isNight ? 0 : OVERCAST_OKTAS);
  if (oktas >= OVERCAST_OKTAS) return "D";
  const column = isNight ? nightColumn(oktas) : dayColumn(elevationDeg, oktas);
  return PASQUILL.find(([underMPerS]) => windMPerS < underMPerS)?.[1][column] ?? "D";
}
