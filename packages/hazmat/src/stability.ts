import type { LonLat, Stability } from "@gripboard/contract";
import { DAY_MS } from "@gripboard/temporal";
import { RADIANS } from "./frame.ts";

/** To within a degree, which is all that the classes ask. */
function sunElevationDeg([lon, lat]: LonLat, atMs: number): number {
  const days = (atMs - Date.UTC(2000, 0, 1, 12)) / DAY_MS;
  const anomaly = (357.529 + 0.98560028 * days) * RADIANS;
  const ecliptic = (280.459 + 0.98564736 * days + 1.915 * Math.sin(anomaly)) * RADIANS;
  const tilt = 23.439 * RADIANS;
  const declination = Math.asin(Math.sin(tilt) * Math.sin(ecliptic));
  const ascension = Math.atan2(Math.cos(tilt) * Math.sin(ecliptic), Math.cos(ecliptic));
  const hourAngle = (280.46062 + 360.98564737 * days + lon) * RADIANS - ascension;
  return (
    Math.asin(
      Math.sin(lat * RADIANS) * Math.sin(declination) +
        Math.cos(lat * RADIANS) * Math.cos(declination) * Math.cos(hourAngle),
    ) / RADIANS
  );
}

/** For strong, moderate and slight sun, and a cloudy and a clear night. Between two classes it takes the more stable. */
const PASQUILL: [underMPerS: number, classes: Stability[]][] = [
  [2, ["A", "B", "B", "E", "F"]],
  [3, ["B", "B", "C", "E", "F"]],
  [5, ["B", "C", "C", "D", "E"]],
  [6, ["C", "D", "D", "D", "D"]],
  [Number.POSITIVE_INFINITY, ["C", "D", "D", "D", "D"]],
];

/** The Pasquill class. An unknown sky is taken as the one that carries a gas furthest: overcast by day, clear by night. */
export function proposeStability(windMPerS: number, cloudOktas: number | null, spot: LonLat, atMs: number): Stability {
  const elevationDeg = sunElevationDeg(spot, atMs);
  const isNight = elevationDeg < 5;
  const oktas = cloudOktas ?? (isNight ? 0 : 8);
  if (oktas >= 8) return "D";
  const sun = Math.min(2, (elevationDeg > 60 ? 0 : elevationDeg > 35 ? 1 : 2) + Number(oktas >= 5));
  const column = isNight ? (oktas >= 4 ? 3 : 4) : sun;
  return PASQUILL.find(([under]) => windMPerS < under)?.[1][column] ?? "D";
}
