import type { Settings } from "@gripboard/contract";
import type { LonLat } from "@gripboard/temporal";
import { buildGraph, type Drive, drivesTo, type Road } from "../index.ts";

/** A degree of a great circle of radius 6,371,008.8 m. */
export const DEGREE_M = 111_195.080_233_5;

/** Metres east and north of where the equator meets the prime meridian, where the globe is as good as flat. */
export type Xy = [eastM: number, northM: number];

export const toLonLat = ([eastM, northM]: Xy): LonLat => [eastM / DEGREE_M, northM / DEGREE_M];

/** A residential street takes 10 m/s, a primary road 20 m/s and a track 5 m/s. */
export const settings: Settings = {
  snapDistanceM: 200,
  ferryWaitSeconds: 300,
  routineSpeedsKmPerH: {},
  speedsKmPerH: {
    motorway: 120,
    trunk: 100,
    primary: 72,
    secondary: 60,
    tertiary: 50,
    link: 55,
    busway: 45,
    unclassified: 40,
    residential: 36,
    service: 20,
    "living-street": 15,
    track: 18,
  },
};

const nodeIds = new Map<string, number>();

function nodeIdAt(position: LonLat): number {
  const nodeId = nodeIds.get(String(position)) ?? nodeIds.size + 1;
  nodeIds.set(String(position), nodeId);
  return nodeId;
}

/** A two-way residential street that joins others wherever they have a point in common. */
export function roadThrough(coordinates: LonLat[], overrides: Partial<Road> = {}): Road {
  return {
    mapId: 1,
    roadClass: "residential",
    forward: true,
    backward: true,
    nodeIds: coordinates.map(nodeIdAt),
    coordinates,
    ...overrides,
  };
}

/** Points written as in WKT, in metres: "0 0, 100 0". */
export function line(text: string): Xy[] {
  return text.split(",").map((point) => {
    const [eastM, northM] = point.trim().split(" ");
    return [Number(eastM), Number(northM)];
  });
}

export const road = (text: string, overrides: Partial<Road> = {}) => roadThrough(line(text).map(toLonLat), overrides);

export const oneWay = (text: string, overrides: Partial<Road> = {}) => road(text, { backward: false, ...overrides });

const rounded = (value: number) => Math.round(value * 100) / 100 + 0;

/** A drive to the centimetre, with its path written as `line` reads it. */
export function describeDrive(drive: Drive | null | undefined) {
  if (!drive) return drive;
  const points = drive.path().map((position) => position.map((degrees) => rounded(degrees * DEGREE_M)).join(" "));
  return { seconds: rounded(drive.seconds), metres: rounded(drive.metres), path: points.join(", ") };
}

export async function drive(roads: Road[], from: Xy, to: Xy, overrides: Partial<Settings> = {}) {
  const [result] = drivesTo(await buildGraph([roads]), [toLonLat(from)], toLonLat(to), { ...settings, ...overrides });
  return describeDrive(result);
}
