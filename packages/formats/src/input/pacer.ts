import { setImmediate } from "node:timers/promises";

const TURN_MS = 10;

/** Shares the event loop. Awaiting input isn't enough, because buffered input resolves without leaving the loop. */
export class Pacer {
  #turnEndsMs = performance.now() + TURN_MS;

  get isDue(): boolean {
    return performance.now() >= this.#turnEndsMs;
  }

  async rest(): Promise<void> {
    await setImmediate();
    this.#turnEndsMs = performance.now() + TURN_MS;
  }
}
