/*
 * A landmark is a junction from which the drive to every other is known. If B is ten minutes further from it than A is,
 * the drive from A to B takes at least ten minutes. Closures and size limits only make drives longer, so that holds
 * whatever is closed.
 */
import { roadClass, type Settings } from "@gripboard/contract";

export type Landmarks = {
  count: number;
  /** The speeds at which the drives were timed. */
  speedsKmPerH: Settings["speedsKmPerH"];
  /** For each arc, the seconds from each landmark to its end. */
  seconds: Float32Array;
};

/** The time to an arc that can't be reached. */
export const UNREACHED_SECONDS = 2 ** 30;

/** The times are in single precision. */
const ROUNDING_SECONDS = 0.02;

/** What a landmark's times must be multiplied by, so that no road is driven faster than they say. */
export const landmarkFactor = (landmarks: Landmarks | undefined, speeds: Settings["speedsKmPerH"]): number =>
  Math.min(1, ...roadClass.options.map((name) => (landmarks?.speedsKmPerH[name] ?? 0) / speeds[name]));

const NO_SECONDS = new Float32Array(0);

/** The least time that a drive can take, from the end of any of some arcs. Without landmarks or starts it is 0. */
export class LeastSeconds {
  readonly #seconds: Float32Array;
  readonly #toStart: Float64Array;
  readonly #factor: number;

  constructor(landmarks: Landmarks | undefined, factor: number, starts: number[]) {
    const count = starts.length > 0 ? (landmarks?.count ?? 0) : 0;
    this.#seconds = landmarks?.seconds ?? NO_SECONDS;
    this.#factor = factor;
    this.#toStart = Float64Array.from({ length: count }, (_, mark) =>
      starts.reduce((most, start) => Math.max(most, this.#seconds[start * count + mark] ?? 0), 0),
    );
  }

  toEndOf(arc: number): number {
    const seconds = this.#seconds;
    const toStart = this.#toStart;
    const count = toStart.length;
    let most = ROUNDING_SECONDS;
    for (let mark = 0, row = arc * count; mark < count; mark++, row++) {
      const difference = (seconds[row] ?? 0) - (toStart[mark] ?? 0);
      if (difference > most) most = difference;
    }
    return (most - ROUNDING_SECONDS) * this.#factor;
  }
}
