/*
 * A landmark is a junction to which the drive from every other is known. If A is ten minutes further from it than B is,
 * the drive from A to B takes at least ten minutes. Closures and size limits only make drives longer, so that holds
 * whatever is closed.
 */
import { roadClass, type Settings } from "@gripboard/contract";
import { U_TURN_SECONDS } from "./turns.ts";

export type Landmarks = {
  count: number;
  /** The speeds at which the drives were timed. */
  speedsKmPerH: Settings["speedsKmPerH"];
  /** For each junction, the whole seconds to each landmark. */
  seconds: Uint16Array;
};

/** This also stands for a landmark that can't be reached. */
export const MAX_LANDMARK_SECONDS = 2 ** 16 - 1;

/** A drive to a landmark by way of another junction may have to turn round there. And its time was rounded down. */
const SLACK_SECONDS = U_TURN_SECONDS + 1;

/** The least time that it can take to drive to a junction. */
export type LeastSeconds = (junction: number) => number;

/** What a landmark's times must be multiplied by, so that no road is driven faster than they say. */
export const landmarkFactor = (landmarks: Landmarks | undefined, speeds: Settings["speedsKmPerH"]): number =>
  Math.min(1, ...roadClass.options.map((name) => (landmarks?.speedsKmPerH[name] ?? 0) / speeds[name]));

export function leastSecondsFrom(landmarks: Landmarks | undefined, factor: number, starts: number[]): LeastSeconds {
  if (!landmarks || starts.length === 0) return () => 0;
  const { count, seconds } = landmarks;
  const fromStart = new Int32Array(count).fill(MAX_LANDMARK_SECONDS);
  for (const start of starts)
    for (let mark = 0; mark < count; mark++)
      fromStart[mark] = Math.min(fromStart[mark] ?? 0, seconds[start * count + mark] ?? 0);

  return (junction) => {
    let most = SLACK_SECONDS;
    for (let mark = 0, row = junction * count; mark < count; mark++, row++) {
      const difference = (fromStart[mark] ?? 0) - (seconds[row] ?? 0);
      if (difference > most) most = difference;
    }
    return (most - SLACK_SECONDS) * factor;
  };
}
