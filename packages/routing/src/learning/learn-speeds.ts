import { type LonLat, type RoadClass, roadClass, type Settings } from "@gripboard/contract";
import type { VehicleSize } from "../closures/size-limits.ts";
import { drivesTo } from "../drives/drives.ts";
import type { Motion } from "../drives/stops.ts";
import type { RoadGraph } from "../graph/graph.ts";
import { speedsFor } from "../graph/travel-time.ts";
import { fitSpeeds, MIN_METRES, metresOn, type Sample, sampleOf } from "./fit-speeds.ts";

/** What a team drove between two of its fixes. A trip that is held back only serves to check the fit. */
export type TrueTrip = {
  from: LonLat;
  to: LonLat;
  motion: Motion | null;
  seconds: number;
  metres: number;
  size: VehicleSize;
  isUrgent: boolean;
  isHeldBack: boolean;
};

export type OfferedSpeed = {
  roadClass: RoadClass;
  isUrgent: boolean;
  metres: number;
  presentKmPerH: number;
  offeredKmPerH: number;
};

/** Other speeds give other routes, so the trips are routed again after each fit. */
const FITS = 3;

/** A trip whose length differs by more than this share took another way, and says nothing about speeds. */
const MAX_LENGTH_DIFFERENCE = 0.2;

/** Fits the speeds to trips. For each trip it gives the predicted time before and after, or null without a route. */
export function learnSpeeds(graph: RoadGraph, present: Settings, trips: TrueTrip[]) {
  const routeAll = (settings: Settings) =>
    trips.map(({ from, to, motion, size, isUrgent }) =>
      drivesTo(graph, [from], to, settings, undefined, { size, isUrgent, motions: [motion] }).at(0),
    );
  const before = routeAll(present);
  let drives = before;
  let settings = present;
  let speeds: OfferedSpeed[] = [];

  function fit(isUrgent: boolean): OfferedSpeed[] {
    const samples = trips.flatMap((trip, index): Sample[] => {
      const drive = drives[index];
      const isUsable = drive && Math.abs(drive.metres - trip.metres) <= MAX_LENGTH_DIFFERENCE * trip.metres;
      if (!isUsable || trip.isUrgent !== isUrgent || trip.isHeldBack) return [];
      return [sampleOf(graph, drive, speedsFor(settings, isUrgent), isUrgent, trip.seconds)];
    });
    const own = speedsFor(present, isUrgent);
    const fitted = fitSpeeds(samples, own);
    return roadClass.options
      .map((name) => ({
        roadClass: name,
        isUrgent,
        metres: Math.round(metresOn(samples, name)),
        presentKmPerH: own[name],
        offeredKmPerH: fitted[name],
      }))
      .filter(({ metres }) => metres >= MIN_METRES);
  }

  for (let round = 0; round < FITS; round++) {
    speeds = [...fit(true), ...fit(false)];
    const offered = (isUrgent: boolean) =>
      Object.fromEntries(
        speeds.flatMap((speed) => (speed.isUrgent === isUrgent ? [[speed.roadClass, speed.offeredKmPerH]] : [])),
      );
    settings = {
      ...present,
      speedsKmPerH: { ...present.speedsKmPerH, ...offered(true) },
      routineSpeedsKmPerH: { ...present.routineSpeedsKmPerH, ...offered(false) },
    };
    drives = routeAll(settings);
  }
  const predictions = trips.map((_, index) => {
    const [was, is] = [before[index], drives[index]];
    return was && is ? { beforeSeconds: was.seconds, afterSeconds: is.seconds } : null;
  });
  return { speeds, predictions };
}
