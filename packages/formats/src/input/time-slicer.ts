import { setImmediate } from "node:timers/promises";

const SLICE_MS = 10;

/**
 * Lets a long loop yield to the event loop every few milliseconds, so that the server keeps answering. Awaiting input
 * isn't enough, because buffered input resolves without a turn of the event loop.
 */
export class TimeSlicer {
  #sliceEndsMs = performance.now() + SLICE_MS;

  get shouldYield(): boolean {
    return performance.now() >= this.#sliceEndsMs;
  }

  async yield(): Promise<void> {
    await setImmediate();
    this.#sliceEndsMs = performance.now() + SLICE_MS;
  }
}
